package dev.belljar.internal.scope;

import dev.belljar.internal.platform.JUnitThreads;
import org.jspecify.annotations.Nullable;

/**
 * Tells which running scope the calling thread belongs to: the one that it runs, or the one whose thread started it.
 *
 * <p>JUnit's workers make this harder in two ways. A new worker may be started from a test's thread, so workers inherit
 * nothing. And a waiting worker runs other tests on top of the one that waits, so each thread keeps a stack.
 */
public final class ThreadOwner {

    private static final int ANY_DEPTH = -1;

    private enum Tie {
        /** The thread runs the scope's own methods. */
        RUNS,
        /** The thread works for the scope. */
        SERVES,
        /** The scope has started the thread, which other tests may use too. */
        STARTED,
        /** Inherited, and not yet checked against the thread's type, which its parent cannot see. */
        INHERITED
    }

    /** The scope is null while the thread runs a test that does not use Belljar. */
    private record Binding(
            @Nullable Scope scope,
            Tie tie,
            int taskDepth,
            boolean startedInPreparation,
            @Nullable Binding below) {

        Binding(@Nullable Scope scope, Tie tie, int taskDepth, @Nullable Binding below) {
            this(scope, tie, taskDepth, false, below);
        }

        boolean isCertain() {
            return tie == Tie.RUNS || tie == Tie.SERVES;
        }
    }

    private static final ThreadLocal<@Nullable Binding> BINDING = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Binding childValue(@Nullable Binding parent) {
            Scope scope = ownerOf(parent);
            if (parent == null || scope == null) {
                return null;
            }
            boolean inPreparation = parent.startedInPreparation() || scope.isBeingPrepared();
            return new Binding(scope, Tie.INHERITED, ANY_DEPTH, inPreparation, null);
        }
    };

    /** The innermost open scope of a sequential run. */
    private static volatile @Nullable Scope alone;

    private ThreadOwner() {}

    /** Returns the running scope that owns the calling thread, if any. */
    public static @Nullable Scope current() {
        Binding binding = BINDING.get();
        if (binding == null) {
            return null;
        }
        Scope scope = binding.scope();
        if (scope != null && binding.taskDepth() == ANY_DEPTH && binding.tie() != Tie.INHERITED && scope.isOpen()) {
            return scope;
        }
        return settle(binding);
    }

    /** Whether the calling thread has an owner, and works for no other. A thread that a test has only started may be shared. */
    public static boolean isCertain() {
        return certain() != null;
    }

    /** Returns the calling thread's owner if that {@linkplain #isCertain is certain}. */
    public static @Nullable Scope certain() {
        Binding binding = live(BINDING.get());
        if (binding != null && binding.tie() == Tie.INHERITED) {
            // It may turn out to be the thread of a timeout.
            settle(binding);
            binding = BINDING.get();
        }
        if (binding == null || !binding.isCertain()) {
            return null;
        }
        return binding.taskDepth() == ANY_DEPTH ? binding.scope() : ownerOf(binding);
    }

    /** Returns the scope for which the calling thread is still at work although that has ended. */
    public static @Nullable Scope outlived() {
        Binding binding = BINDING.get();
        return binding != null && binding.isCertain() && live(binding) == null ? binding.scope() : null;
    }

    /** Whether the calling thread goes back to the time when its owner's instance {@linkplain Preparation was being made}. */
    static boolean wasStartedInPreparation() {
        Binding binding = BINDING.get();
        return binding != null && binding.startedInPreparation();
    }

    /** Returns the scope that answers for what the calling thread does. In a sequential run, one does for all threads. */
    static @Nullable Scope responsible() {
        return responsibleFor(current());
    }

    /** The same, for a thread whose {@linkplain #current owner} is known already. */
    static @Nullable Scope responsibleFor(@Nullable Scope owner) {
        Scope only = alone;
        return only != null && (owner == null || owner.run() == only.run()) ? only : owner;
    }

    /** Returns the scope that owns the calling thread if that lies within the given one, and else the given one. */
    public static Scope currentWithin(Scope scope) {
        Scope owner = responsible();
        return owner != null && owner.isWithin(scope) ? owner : scope;
    }

    /** Whether the calling thread is the one that runs the methods of the scope, or of a scope inside it. */
    public static boolean runs(Scope scope) {
        Scope owner = current();
        Binding binding = live(BINDING.get());
        return owner != null && binding != null && binding.tie() == Tie.RUNS && owner.isWithin(scope);
    }

    /** Makes the calling thread work for the scope until the result is closed. */
    public static Lease serve(Scope scope) {
        return push(scope, Tie.SERVES);
    }

    /** Makes the calling thread run the scope's methods until the result is closed. */
    public static Lease run(Scope scope) {
        Thread before = scope.runningThread();
        scope.setRunningThread(Thread.currentThread());
        Lease binding = push(scope, Tie.RUNS);
        return () -> {
            binding.close();
            scope.setRunningThread(before);
        };
    }

    /** Makes the calling thread's JUnit task run the scope's methods until the result is closed. */
    static Lease runTask(Scope scope) {
        Binding before = BINDING.get();
        bind(new Binding(scope, Tie.RUNS, JUnitThreads.taskDepth(), null));
        return () -> bind(before);
    }

    /** Takes the calling thread from its scope until the result is closed. */
    static Lease disown() {
        return push(null, Tie.SERVES);
    }

    /**
     * JUnit has no callback between a container's set-up and its wait for the children, so the container stays bound, and
     * the number of tasks on the stack tells whether the thread has moved on to another test, or to a piece of one's work.
     */
    static void opened(Scope scope) {
        int depth = scope.run().parallel() && scope.isContainer() ? JUnitThreads.taskDepth() : ANY_DEPTH;
        bind(new Binding(scope, Tie.RUNS, depth, BINDING.get()));
        if (!scope.run().parallel()) {
            alone = scope;
        }
    }

    static void closed(Scope scope) {
        if (alone == scope) {
            alone = scope.parent();
        }
        bind(live(BINDING.get()));
    }

    /** Returns the scope that the calling thread last began to run, without the checks of {@link #current}. */
    public static @Nullable Scope lastBound() {
        Binding binding = BINDING.get();
        return binding == null || binding.tie() != Tie.RUNS ? null : binding.scope();
    }

    /** Every change of a binding goes through here, so that a scope knows whether it is on top of its own thread. */
    private static void bind(@Nullable Binding next) {
        mark(BINDING.get(), false);
        mark(next, true);
        BINDING.set(next);
    }

    private static void mark(@Nullable Binding binding, boolean onTop) {
        Scope scope = binding == null ? null : binding.scope();
        if (scope != null) {
            scope.openingThread().setBound(onTop);
        }
    }

    private static Lease push(@Nullable Scope scope, Tie tie) {
        Binding before = BINDING.get();
        // Nothing lies below: a task that outlives its scope must not fall back to the thread's other owner.
        bind(new Binding(scope, tie, ANY_DEPTH, null));
        return () -> bind(before);
    }

    private static @Nullable Scope settle(Binding binding) {
        Scope scope = ownerOf(binding);
        if (binding.tie() == Tie.INHERITED) {
            Tie tie = JUnitThreads.runsUnderTimeout() ? Tie.SERVES : Tie.STARTED;
            bind(scope == null ? null : new Binding(scope, tie, ANY_DEPTH, binding.startedInPreparation(), null));
        }
        return scope;
    }

    private static @Nullable Scope ownerOf(@Nullable Binding top) {
        Binding binding = live(top);
        if (binding == null
                || (binding.tie() == Tie.INHERITED && JUnitThreads.isSharedWorker(Thread.currentThread()))) {
            return null;
        }
        return binding.taskDepth() == ANY_DEPTH || binding.taskDepth() == JUnitThreads.taskDepth()
                ? binding.scope()
                : null;
    }

    private static @Nullable Binding live(@Nullable Binding top) {
        Binding binding = top;
        while (binding != null && binding.scope() != null && !binding.scope().isOpen()) {
            binding = binding.below();
        }
        return binding;
    }

    /** Ends a temporary ownership. */
    @FunctionalInterface
    public interface Lease extends AutoCloseable {

        @Override
        void close();
    }
}
