package dev.belljar.internal.fork;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * Sees to it that a fork does not outlive the JVM that started it, and that the processes which its tests start do not outlive
 * the fork. The parent holds the other end of the fork's standard input, so that ends even if the parent is killed outright.
 */
public final class ForkLifetime {

    private ForkLifetime() {}

    /** To be called first in the fork, whose standard input is empty from then on. The clean-up runs if the parent has died. */
    public static void bindToParent(Runnable cleanUp) {
        InputStream fromParent = System.in;
        System.setIn(InputStream.nullInputStream());
        Thread watcher = new Thread(
                () -> {
                    awaitEnd(fromParent);
                    killDescendants();
                    cleanUp.run();
                    Runtime.getRuntime().halt(1);
                },
                "belljar-lifeline");
        watcher.setDaemon(true);
        watcher.start();
        Runtime.getRuntime().addShutdownHook(new Thread(ForkLifetime::killDescendants));
    }

    /** Ends a fork and its descendants from the parent, and waits for the fork's end. */
    public static void kill(Process fork) {
        List<ProcessHandle> descendants = fork.descendants().toList();
        // Process.destroyForcibly would first close the standard input, which the fork takes for its parent's death.
        fork.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        fork.onExit().join();
    }

    private static void awaitEnd(InputStream in) {
        try {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException broken) {
            // That is an end too.
        }
    }

    private static void killDescendants() {
        ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    }
}
