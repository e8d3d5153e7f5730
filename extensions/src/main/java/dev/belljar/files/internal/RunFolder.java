package dev.belljar.files.internal;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One run's numbered folder in the root, which other JVMs may be using at the same time. */
public final class RunFolder implements AutoCloseable {

    private final RetainedRuns runs;
    private final Path path;
    private final RunMarker marker;
    private final FileTime start;
    private final AtomicLong folders = new AtomicLong();

    private RunFolder(Path root, Path path, BuildId build) throws IOException {
        this.runs = new RetainedRuns(root, Files.getOwner(path), build);
        this.path = path;
        this.start = Files.getLastModifiedTime(path);
        this.marker = new RunMarker(path, build);
    }

    public static RunFolder createIn(Path root, BuildId build) throws IOException {
        long last = Folders.childrenOf(root).stream()
                .mapToLong(RetainedRuns::numberOf)
                .max()
                .orElse(0);
        for (long number = last + 1; ; number++) {
            try {
                return new RunFolder(root, Folders.createPrivate(root.resolve("run-" + number)), build);
            } catch (FileAlreadyExistsException e) {
                // Another JVM was quicker.
            }
        }
    }

    public Path path() {
        return path;
    }

    /** No name is used twice in a run, so nothing that remembers an earlier test's path can reach a later test's files. */
    public Path newFolder(String label) throws IOException {
        return Files.createDirectory(path.resolve(Folders.safeName(label) + "-" + folders.incrementAndGet()));
    }

    /** Removes the folder if nothing was kept in it, and prunes old runs. */
    @Override
    public void close() {
        try (marker) {
            if (Folders.childrenOf(path).equals(List.of(marker.path()))) {
                Files.delete(marker.path());
                marker.close();
                Files.delete(path);
            } else {
                marker.finish();
            }
            runs.prune(start);
        } catch (IOException e) {
            // Housekeeping must not fail a run whose tests have all been reported. A later run prunes what is left.
        }
    }
}
