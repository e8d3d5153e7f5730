package dev.belljar.order;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Removes what a fork leaves: its processes and its files. */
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

    /** Follows no link, and goes on past what it cannot delete. */
    static void deleteFolder(Path path) {
        File file = path.toFile();
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            file.setReadable(true);
            file.setWritable(true);
            file.setExecutable(true);
            try (Stream<Path> entries = Files.list(path)) {
                entries.forEach(Processes::deleteFolder);
            } catch (IOException | UncheckedIOException gone) {
                // The fork and the hunt may both be deleting.
            }
        }
        try {
            Files.deleteIfExists(path);
        } catch (IOException inUse) {
            file.deleteOnExit();
        }
    }
}
