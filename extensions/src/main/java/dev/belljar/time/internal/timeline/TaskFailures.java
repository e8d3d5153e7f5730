package dev.belljar.time.internal.timeline;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The exceptions of tasks that nobody has collected from their futures. */
public final class TaskFailures {

    private static final int MOST_SHOWN = 10;

    private record Failure(ScheduledTask<?> task, Throwable thrown, Instant time) {}

    private final Map<ScheduledTask<?>, Failure> uncollected = new LinkedHashMap<>();

    public synchronized void add(ScheduledTask<?> task, Throwable thrown, Instant time) {
        uncollected.put(task, new Failure(task, thrown, time));
    }

    public synchronized void collect(ScheduledTask<?> task) {
        uncollected.remove(task);
    }

    /** Collects an exception that has reached the test on another way than through its task's future. */
    public synchronized void collectThrown(Throwable thrown) {
        uncollected.values().removeIf(failure -> failure.thrown() == thrown);
    }

    /** Collects them all, and returns them in the order in which they were thrown. */
    public List<Throwable> take() {
        return drain().stream().map(Failure::thrown).toList();
    }

    /** Throws if there are any, with the first as the cause. */
    public void verify() {
        List<Failure> failures = drain();
        if (failures.isEmpty()) {
            return;
        }
        Failure first = failures.get(0);
        String others = failures.size() == 1 ? "" : "\nIn all, " + failures.size() + " tasks failed unnoticed.";
        AssertionError error = new AssertionError(describe(first) + others, first.thrown());
        failures.stream().skip(1).limit(MOST_SHOWN - 1).forEach(failure -> error.addSuppressed(failure.thrown()));
        throw error;
    }

    private static String describe(Failure failure) {
        if (isClocksOwn(failure.thrown())) {
            return String.valueOf(failure.thrown().getMessage());
        }
        return "The " + failure.task() + " failed at " + failure.time() + ", and nobody collected its exception: "
                + failure.thrown()
                + "\nIf that is expected, call clock.takeFailures(), or catch it in the task. You can also call get()"
                + " on the scheduler's own future, but not on one that a library has wrapped around it.";
    }

    /** Such an error says itself what is wrong and what to do. */
    private static boolean isClocksOwn(Throwable thrown) {
        StackTraceElement[] frames = thrown.getStackTrace();
        return thrown instanceof AssertionError && frames.length > 0 && CallSite.isClocks(frames[0].getClassName());
    }

    private synchronized List<Failure> drain() {
        List<Failure> failures = List.copyOf(uncollected.values());
        uncollected.clear();
        return failures;
    }
}
