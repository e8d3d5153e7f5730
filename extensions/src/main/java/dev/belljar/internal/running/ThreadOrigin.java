package dev.belljar.internal.running;

import dev.belljar.internal.platform.JUnitThreads;
import org.jspecify.annotations.Nullable;

/** Tells which test the calling thread runs, and which one started it. Unlike {@code ThreadOwner}, it knows plain and past tests. */
public final class ThreadOrigin {

    private record Mark(
            RunningTest test, boolean runs, @Nullable Mark below) {}

    private static final ThreadLocal<@Nullable Mark> MARK = new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Mark childValue(@Nullable Mark parent) {
            return parent == null ? null : new Mark(parent.test(), false, null);
        }
    };

    private ThreadOrigin() {}

    /** Returns the test or container that JUnit last began on the calling thread and has not finished. */
    public static @Nullable RunningTest running() {
        Mark mark = MARK.get();
        return mark != null && mark.runs() ? mark.test() : null;
    }

    /** Returns the test or container that started the calling thread. The workers of the JDK and of JUnit have none. */
    public static @Nullable RunningTest starter() {
        Mark mark = MARK.get();
        return mark == null || mark.runs() || JUnitThreads.servesAllTests(Thread.currentThread()) ? null : mark.test();
    }

    static void enter(RunningTest test) {
        MARK.set(new Mark(test, true, MARK.get()));
    }

    static void leave(RunningTest test) {
        Mark mark = MARK.get();
        if (mark != null && mark.runs() && mark.test() == test) {
            MARK.set(mark.below());
        }
    }
}
