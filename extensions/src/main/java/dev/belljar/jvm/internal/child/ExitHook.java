package dev.belljar.jvm.internal.child;

import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.ThreadOrigin;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shutdown hook of a child. The JVM starts hooks on the thread that exits, which is the one chance to see that thread if it is
 * virtual, and to ask which test has started it.
 */
final class ExitHook extends Thread {

    /**
     * Who has called {@code exit}.
     *
     * @param stack from that call on, and empty if a signal ends the JVM
     * @param starter the test or class that has started the thread, if that is known
     */
    record Caller(
            Thread thread,
            List<StackTraceElement> stack,
            @Nullable RunningTest starter) {}

    private final ChildState state;
    private @Nullable Caller caller;

    ExitHook(ChildState state) {
        super("belljar-last-words");
        this.state = state;
    }

    @Override
    public synchronized void start() {
        if (state.beginToExit()) {
            Thread thread = Thread.currentThread();
            List<StackTraceElement> stack = Stream.of(thread.getStackTrace())
                    .dropWhile(frame -> !isExit(frame))
                    .toList();
            caller = new Caller(thread, stack, ThreadOrigin.starter());
        }
        super.start();
    }

    @Override
    public void run() {
        if (caller != null) {
            state.explainExit(caller);
        }
    }

    private static boolean isExit(StackTraceElement frame) {
        return frame.getClassName().equals(Runtime.class.getName())
                && frame.getMethodName().equals("exit");
    }
}
