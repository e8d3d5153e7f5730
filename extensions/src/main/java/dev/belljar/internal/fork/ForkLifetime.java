package dev.belljar.internal.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * Sees to it that a fork does not outlive the JVM that started it, and that the processes which its tests start do not outlive
 * the fork. The parent holds the other end of the fork's standard input, so that ends even if the parent is killed outright.
 */
public final class ForkLifetime {

    private static final long PAUSE_MILLIS = 100;

    /** Reads what the parent sends to a fork. */
    public interface Listener {

        /**
         * Returns true if the fork is about to exit, and false if the input has ended. A JVM's exit waits 300 ms for a thread that is
         * still reading.
         */
        boolean listen(InputStream fromParent) throws IOException;
    }

    private ForkLifetime() {}

    /** To be called first in the fork, whose standard input is empty from then on. The clean-up runs if the parent has died. */
    public static void bindToParent(Runnable cleanUp) {
        bind(System.in, fromParent -> fromParent.read() >= 0, cleanUp);
    }

    /** Tells a fork that has done its work to stop reading its input, which would delay its exit. */
    public static void release(Process fork) {
        try {
            fork.getOutputStream().write(0);
            fork.getOutputStream().flush();
        } catch (IOException ended) {
            // It did not need the help.
        }
    }

    /** As {@link #bindToParent(Runnable)}, for a fork to which the parent talks. */
    public static void bindToParent(Listener listener, Runnable cleanUp) {
        bind(ParentPipes.takeInput(), listener, cleanUp);
    }

    /** Ends a fork and its descendants from the parent, and waits for the fork's end, also on an interrupted thread. */
    public static void kill(Process fork) {
        if (!fork.isAlive()) {
            return;
        }
        List<ProcessHandle> descendants = fork.descendants().toList();
        // Process.destroyForcibly would first close the standard input, which the fork takes for its parent's death.
        fork.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        // Process.onExit may start a thread, which would look like a leak of the running test.
        boolean interrupted = false;
        while (fork.isAlive()) {
            try {
                fork.waitFor();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes back the parent's shutdown hook for forks that have been ended in the usual way. */
    public static void removeHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            // The hook has done its work.
        }
    }

    private static void bind(InputStream fromParent, Listener listener, Runnable cleanUp) {
        System.setIn(InputStream.nullInputStream());
        Thread watcher = new Thread(
                () -> {
                    try {
                        awaitParentsDeath(listener, fromParent);
                        killDescendants();
                        cleanUp.run();
                    } finally {
                        // Also if the heap is full, since nobody else hears the parent.
                        Runtime.getRuntime().halt(1);
                    }
                },
                "belljar-lifeline");
        watcher.setDaemon(true);
        watcher.start();
        Runtime.getRuntime().addShutdownHook(new Thread(ForkLifetime::killDescendants));
    }

    private static void awaitParentsDeath(Listener listener, InputStream fromParent) {
        try {
            if (listener.listen(fromParent)) {
                // A shutdown hook may yet hang.
                Optional<ProcessHandle> parent = ProcessHandle.current().parent();
                while (parent.map(ProcessHandle::isAlive).orElse(true)) {
                    Thread.interrupted();
                    LockSupport.parkNanos(MILLISECONDS.toNanos(PAUSE_MILLIS));
                }
            }
        } catch (IOException broken) {
            // That is an end too.
        }
    }

    private static void killDescendants() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }
}
