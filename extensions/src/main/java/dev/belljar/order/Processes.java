package dev.belljar.order;

import java.util.List;

/** Ends a fork and the processes that its tests have started. */
final class Processes {

    private Processes() {}

    static void killDescendants(ProcessHandle process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
    }

    /** Through the handle, because {@link Process#destroyForcibly} first closes the fork's lifeline. */
    static void kill(Process process) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
