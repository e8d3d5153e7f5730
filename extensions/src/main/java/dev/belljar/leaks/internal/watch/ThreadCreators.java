package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells which test created a thread, where that is certain, or that the JDK may have created it for itself.
 *
 * <p>No API shows a thread's parent. But the parent is asked for its inheritable thread-locals, which tells that it creates some
 * thread, and thread IDs are consecutive, which tells how many were created in all. If the two counts agree for an interval, no
 * thread in it has an unknown creator.
 */
@SuppressWarnings({"deprecation", "ThreadLocalUsage"}) // Java 17 has only Thread.getId.
final class ThreadCreators {

    private static final Pattern JDK_CREATORS = Pattern.compile(PrivateNames.JDK_THREAD_CREATORS);

    private static final Pattern UNNAMED = Pattern.compile(PrivateNames.UNNAMED_THREADS);

    private enum Purpose {
        JUNIT_WORKER,
        JDK,
        OTHER
    }

    private record Creation(
            Purpose purpose, long byThread, @Nullable Suspect test) {}

    private final ThreadLocal<@Nullable Suspect> runningHere = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Suspect childValue(@Nullable Suspect parent) {
            return created(parent);
        }
    };

    /** For each running test, the one that its thread ran before. */
    private final Map<Suspect, @Nullable Suspect> outerTests = new HashMap<>();

    private final Set<Interval> withJdkThreads = new HashSet<>();
    private Interval current = new Interval(0);
    private Interval previous = current;
    private boolean closed;

    ThreadCreators() {
        runningHere.set(null);
    }

    /** Makes the test the owner of what the calling thread creates. */
    synchronized void started(Suspect test) {
        outerTests.put(test, runningHere.get());
        runningHere.set(test);
    }

    synchronized void finished(Suspect test) {
        runningHere.set(outerTests.remove(test));
    }

    synchronized void endInterval() {
        current.end = nextId();
        // A thread may take its ID on one side of a reading, and be counted on the other.
        if (previous.has(Purpose.JDK) || current.has(Purpose.JDK)) {
            withJdkThreads.add(previous);
            withJdkThreads.add(current);
        }
        previous = current;
        current = new Interval(previous.end);
    }

    synchronized boolean mayBeJdksOwn(Thread thread) {
        return withJdkThreads.stream().anyMatch(interval -> interval.holds(thread) && interval.mayBeJdksOwn(thread));
    }

    synchronized Optional<Suspect> creatorOf(Thread thread) {
        return previous.holds(thread) ? previous.onlyCreator() : Optional.empty();
    }

    synchronized void close() {
        closed = true;
        runningHere.remove();
    }

    private synchronized @Nullable Suspect created(@Nullable Suspect parent) {
        if (closed) {
            return null;
        }
        Purpose purpose = purposeOfCaller();
        // A class's thread may be preparing any other test while it waits.
        Suspect test = parent != null && parent.isTest() ? parent : null;
        current.creations.add(new Creation(purpose, Thread.currentThread().getId(), test));
        return purpose == Purpose.OTHER ? parent : null;
    }

    private static Purpose purposeOfCaller() {
        if (StackWalker.getInstance().walk(frames -> frames.limit(16).anyMatch(ThreadCreators::createsWorker))) {
            return Purpose.JUNIT_WORKER;
        }
        boolean jdk = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(name -> !Classes.isJdks(name))
                        .takeWhile(Classes::isJdks)
                        .anyMatch(JDK_CREATORS.asMatchPredicate()));
        return jdk ? Purpose.JDK : Purpose.OTHER;
    }

    private static long nextId() {
        return new Thread(null, null, "belljar-probe", 0, false).getId();
    }

    private static boolean createsWorker(StackWalker.StackFrame frame) {
        return frame.getMethodName().equals("<init>") && JUnitThreads.isOfExecutor(frame.getClassName());
    }

    /** The IDs between two probes, and the creations that were seen meanwhile. */
    private static final class Interval {
        final long start;
        final List<Creation> creations = new ArrayList<>(0);
        long end;

        Interval(long start) {
            this.start = start;
        }

        boolean holds(Thread thread) {
            return start < thread.getId() && thread.getId() < end;
        }

        Optional<Suspect> onlyCreator() {
            List<Optional<Suspect>> creators = creations.stream()
                    .filter(creation -> creation.purpose() == Purpose.OTHER)
                    .map(creation -> Optional.ofNullable(creation.test()))
                    .distinct()
                    .toList();
            return isFullySeen() && creators.size() == 1 ? creators.get(0) : Optional.empty();
        }

        /** If one thread took all IDs, their order tells. Otherwise no test is blamed for what looks like a thread of the JDK's. */
        boolean mayBeJdksOwn(Thread thread) {
            if (isFullySeen()
                    && creations.stream().map(Creation::byThread).distinct().count() == 1) {
                return creations.get((int) (thread.getId() - start - 1)).purpose() == Purpose.JDK;
            }
            return (has(Purpose.JDK) && !has(Purpose.OTHER))
                    || (thread.isDaemon() && UNNAMED.matcher(thread.getName()).matches());
        }

        boolean has(Purpose purpose) {
            return creations.stream().anyMatch(creation -> creation.purpose() == purpose);
        }

        private boolean isFullySeen() {
            return creations.size() == end - start - 1;
        }
    }
}
