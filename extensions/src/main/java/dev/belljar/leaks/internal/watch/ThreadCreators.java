package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which test created a thread, where that is certain, or that the JDK or a cached context has it for itself.
 *
 * <p>No API shows a thread's parent. But the parent is asked for its inheritable thread-locals, which tells that it creates some
 * thread, and thread IDs are consecutive, which tells how many were created in all. If the two counts agree for an interval, no
 * thread in it has an unknown creator. The new thread's ID lies next to that of a probe which is made at its creation.
 */
@SuppressWarnings({"deprecation", "ThreadLocalUsage"}) // Java 17 has only Thread.getId.
final class ThreadCreators {

    private static final Pattern UNNAMED = Pattern.compile(PrivateNames.UNNAMED_THREADS);

    /** Whether a thread has its ID before it inherits thread-locals. */
    private static final boolean ID_COMES_FIRST = Runtime.version().feature() >= 19;

    /** Each tracker of the JVM makes its own probe, and those may lie in between. */
    private static final int MOST_TRACKERS = 4;

    private static long probes;

    /** A thread that was made only for its ID, and how many of the IDs below it are those of real threads. */
    private record Probe(long id, long realThreads) {}

    private enum Purpose {
        JUNIT_WORKER,
        JDK,
        CONTEXT,
        OTHER
    }

    private record Creation(
            Purpose purpose,
            Probe probe,
            long byThread,
            @Nullable Suspect test) {}

    /** For whom a thread creates others. */
    private record Creator(@Nullable Suspect test, boolean isContext) {
        static final Creator UNKNOWN = new Creator(null, false);
        static final Creator CONTEXT = new Creator(null, true);
    }

    private final ThreadLocal<Creator> runningHere = new InheritableThreadLocal<>() {
        @Override
        protected Creator initialValue() {
            return Creator.UNKNOWN;
        }

        @Override
        protected Creator childValue(Creator parent) {
            return created(parent);
        }
    };

    /** For each running test, the one that its thread ran before. */
    private final Map<Suspect, Creator> outerTests = new HashMap<>();

    /** The intervals in or next to which the JDK or a context has created a thread. */
    private final Map<Purpose, Set<Interval>> kept = new EnumMap<>(Purpose.class);

    private Interval current = new Interval(new Probe(0, 0));
    private Interval previous = current;
    private boolean closed;

    ThreadCreators() {
        runningHere.set(Creator.UNKNOWN);
    }

    /** Makes the test the owner of what the calling thread creates. */
    synchronized void started(Suspect test) {
        outerTests.put(test, runningHere.get());
        runningHere.set(new Creator(test, false));
    }

    synchronized void finished(Suspect test) {
        runningHere.set(Objects.requireNonNullElse(outerTests.remove(test), Creator.UNKNOWN));
    }

    synchronized void endInterval() {
        current.end = probe();
        // A thread may take its ID on one side of a reading, and be counted on the other.
        for (Purpose purpose : List.of(Purpose.JDK, Purpose.CONTEXT)) {
            if (previous.has(purpose) || current.has(purpose)) {
                kept.computeIfAbsent(purpose, first -> new HashSet<>()).addAll(List.of(previous, current));
            }
        }
        previous = current;
        current = new Interval(previous.end);
    }

    synchronized boolean mayBeJdksOwn(Thread thread) {
        return keptFor(Purpose.JDK, thread).anyMatch(interval -> interval.mayBeJdksOwn(thread));
    }

    synchronized boolean isOfContext(Thread thread) {
        return keptFor(Purpose.CONTEXT, thread).anyMatch(interval -> interval.isOfContext(thread));
    }

    synchronized Optional<Suspect> creatorOf(Thread thread) {
        return previous.holds(thread) ? previous.onlyCreator() : Optional.empty();
    }

    synchronized void close() {
        closed = true;
        runningHere.remove();
    }

    private Stream<Interval> keptFor(Purpose purpose, Thread thread) {
        return kept.getOrDefault(purpose, Set.of()).stream().filter(interval -> interval.holds(thread));
    }

    private synchronized Creator created(Creator parent) {
        if (closed) {
            return Creator.UNKNOWN;
        }
        Probe early = ID_COMES_FIRST ? probe() : null;
        Purpose purpose = purposeOf(new CreationStack(), parent);
        // A class's thread may be preparing any other test while it waits.
        Suspect test = parent.test() != null && parent.test().isTest() ? parent.test() : null;
        current.creations.add(new Creation(
                purpose, early != null ? early : probe(), Thread.currentThread().getId(), test));
        return switch (purpose) {
            case OTHER -> new Creator(parent.test(), false);
            case CONTEXT -> Creator.CONTEXT;
            case JDK, JUNIT_WORKER -> Creator.UNKNOWN;
        };
    }

    /** A context's pools, such as that of its data source, start their workers in whichever test uses them first. */
    private Purpose purposeOf(CreationStack stack, Creator parent) {
        if (stack.createsJUnitWorker()) {
            return Purpose.JUNIT_WORKER;
        }
        if (stack.createsJdksOwn()) {
            return Purpose.JDK;
        }
        if (stack.loadsContext() || (parent.isContext() && !stack.hasProjectCode())) {
            return Purpose.CONTEXT;
        }
        Suspect test = parent.test();
        Set<String> libraries = parent.isContext() || (test != null && test.hasCachedContext())
                ? stack.librariesThatGrowPool()
                : Set.of();
        if (libraries.isEmpty()) {
            return Purpose.OTHER;
        }
        // A server's thread works for any test that is running.
        (test != null ? Set.of(test) : outerTests.keySet()).forEach(each -> each.contextPoolGrew(libraries));
        return Purpose.CONTEXT;
    }

    private static synchronized Probe probe() {
        long id = new Thread(null, null, "belljar-probe", 0, false).getId();
        return new Probe(id, id - ++probes);
    }

    /** The IDs between two probes, and the creations that were seen meanwhile. */
    private static final class Interval {
        final Probe start;
        final List<Creation> creations = new ArrayList<>(0);
        Probe end;

        Interval(Probe start) {
            this.start = start;
            this.end = start;
        }

        boolean holds(Thread thread) {
            return start.id() < thread.getId() && thread.getId() < end.id();
        }

        Optional<Suspect> onlyCreator() {
            List<Optional<Suspect>> creators = creations.stream()
                    .filter(creation -> creation.purpose() == Purpose.OTHER)
                    .map(creation -> Optional.ofNullable(creation.test()))
                    .distinct()
                    .toList();
            return isFullySeen() && creators.size() == 1 ? creators.get(0) : Optional.empty();
        }

        /** If one thread took all IDs, the probes tell. Otherwise no test is blamed for what looks like a thread of the JDK's. */
        boolean mayBeJdksOwn(Thread thread) {
            if (isFullySeen()
                    && creations.stream().map(Creation::byThread).distinct().count() == 1) {
                return wasCreatedFor(Purpose.JDK, thread);
            }
            return (has(Purpose.JDK) && !has(Purpose.OTHER))
                    || (thread.isDaemon() && UNNAMED.matcher(thread.getName()).matches());
        }

        boolean isOfContext(Thread thread) {
            return !has(Purpose.OTHER) || wasCreatedFor(Purpose.CONTEXT, thread);
        }

        boolean has(Purpose purpose) {
            return creations.stream().anyMatch(creation -> creation.purpose() == purpose);
        }

        private boolean wasCreatedFor(Purpose purpose, Thread thread) {
            ToLongFunction<Creation> distance =
                    each -> (thread.getId() - each.probe().id()) * (ID_COMES_FIRST ? -1 : 1);
            return creations.stream()
                    .filter(each -> distance.applyAsLong(each) > 0 && distance.applyAsLong(each) <= MOST_TRACKERS)
                    .min(Comparator.comparingLong(distance))
                    .filter(nearest -> nearest.purpose() == purpose)
                    .isPresent();
        }

        private boolean isFullySeen() {
            return creations.size() == end.realThreads() - start.realThreads();
        }
    }
}
