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

    /** Throws if there are any, with the first as the cause. */
    public void verify() {
        List<Failure> failures = drain();
        if (failures.isEmpty()) {
            return;
        }
        Failure first = failures.get(0);
        AssertionError error = new AssertionError(
                "The " + first.task() + " threw " + first.thrown() + " at " + first.time()
                        + ", and nobody collected that."
                        + (failures.size() == 1 ? "" : " In all, " + failures.size() + " tasks failed unnoticed.")
                        + " If it is expected, call get() on the task's future, or catch it in the task.",
                first.thrown());
        failures.stream().skip(1).limit(MOST_SHOWN - 1).forEach(failure -> error.addSuppressed(failure.thrown()));
        throw error;
    }

    private synchronized List<Failure> drain() {
        List<Failure> failures = List.copyOf(uncollected.values());
        uncollected.clear();
        return failures;
    }
}
