package dev.belljar.leaks.internal;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells which test created a thread, where that is certain, or that the JDK created it for itself.
 *
 * <p>No API shows a thread's parent. But the parent is asked for its inheritable thread-locals, which tells that it creates some
 * thread, and thread IDs are consecutive, which tells how many were created in all. If the two counts agree for an interval, and
 * one test made all threads in it, each of them is that test's.
 */
@SuppressWarnings({"deprecation", "ThreadLocalUsage"}) // Java 17 has only Thread.getId.
final class ThreadOrigins {

    /** These make threads for themselves, with names such as {@code Timer-0} that do not show it. */
    private static final Pattern JDK_CREATORS =
            Pattern.compile("(java\\.util\\.prefs|sun\\.nio\\.ch|javax\\.swing)\\..*");

    private static final Pattern JDK = Pattern.compile("(java|javax|jdk|sun)\\..*");

    /** From JDK 19 a new thread has its ID before it inherits, and until then it gets it afterwards. */
    private static final int FROM_PROBE_TO_CHILD = Runtime.version().feature() >= 19 ? -1 : 1;

    /** Shared, because in nested runs each instance takes an ID to probe, and only one is next to the child's. */
    private static final Set<Long> JDKS_OWN = ConcurrentHashMap.newKeySet();

    private final ThreadLocal<@Nullable Node> runningHere = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Node childValue(@Nullable Node parent) {
            return created(parent);
        }
    };

    private Interval current = new Interval(0);
    private Interval previous = current;
    private boolean closed;

    ThreadOrigins() {
        enter(null);
    }

    /** Makes the node the owner of what this thread creates, and returns the one that was. */
    @Nullable
    Node enter(@Nullable Node node) {
        Node before = runningHere.get();
        runningHere.set(node);
        return before;
    }

    synchronized void endInterval() {
        previous = current;
        previous.end = nextId();
        current = new Interval(previous.end);
    }

    boolean isJdksOwn(Thread thread) {
        return JDKS_OWN.contains(thread.getId());
    }

    synchronized Optional<Node> creatorOf(Thread thread) {
        boolean certain = previous.start < thread.getId()
                && thread.getId() < previous.end
                && previous.created == previous.end - previous.start - 1
                && previous.creators.size() == 1;
        return certain ? Optional.ofNullable(previous.creators.iterator().next()) : Optional.empty();
    }

    synchronized void close() {
        closed = true;
        runningHere.remove();
    }

    private synchronized @Nullable Node created(@Nullable Node parent) {
        if (closed) {
            return null;
        }
        current.created++;
        if (StackWalker.getInstance().walk(frames -> frames.limit(16).anyMatch(ThreadOrigins::createsWorker))) {
            return null;
        }
        if (StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(name -> name.startsWith(ThreadOrigins.class.getName()))
                        .takeWhile(JDK.asMatchPredicate())
                        .anyMatch(JDK_CREATORS.asMatchPredicate()))) {
            current.created++;
            JDKS_OWN.add(nextId() + FROM_PROBE_TO_CHILD);
            return null;
        }
        // A class's thread may be preparing any other test while it waits.
        current.creators.add(parent != null && parent.isTest() ? parent : null);
        return parent;
    }

    private static long nextId() {
        return new Thread(null, null, "belljar-probe", 0, false).getId();
    }

    private static boolean createsWorker(StackWalker.StackFrame frame) {
        return frame.getMethodName().equals("<init>")
                && frame.getClassName().startsWith("org.junit.platform.engine.support.hierarchical.");
    }

    private static final class Interval {
        final long start;
        final Set<@Nullable Node> creators = new HashSet<>();
        long end;
        long created;

        Interval(long start) {
            this.start = start;
        }
    }
}
