package dev.belljar.files.internal;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/**
 * The empty file that shows a run's folder to be Belljar's, and whether the run still goes on.
 *
 * <p>A running JVM holds a lock on it, which the system releases even if the JVM is killed. No two runs' markers have the
 * same name, although their folders may, one after the other. The name ends with the build, except in the markers of 0.1.0.
 */
final class RunMarker implements AutoCloseable {

    private static final String RUNNING = ".belljar-running-";
    private static final String FINISHED = ".belljar-finished-";
    private static final String THIS_JVM = ProcessHandle.current().pid() + "-"
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .map(Instant::toEpochMilli)
                    .orElse(0L) + "-";

    private final Path folder;
    private final String id;
    private final FileChannel lock;

    RunMarker(Path folder, BuildId build) throws IOException {
        this.folder = folder;
        this.id = THIS_JVM + Long.toHexString(System.nanoTime()) + "-" + build.text();
        // Locked before it gets its name, or another JVM could take it for that of a killed run.
        Path draft = folder.resolve(".belljar-starting");
        lock = FileChannel.open(draft, CREATE_NEW, WRITE);
        try {
            tryLock(lock);
            Files.move(draft, path(), ATOMIC_MOVE);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    /** Returns the marker in a folder, if the folder is that of a run which has finished or was killed. */
    static Optional<Path> ofEndedRun(Path folder) throws IOException {
        for (Path child : Folders.childrenOf(folder)) {
            String name = String.valueOf(child.getFileName());
            // Closing any channel to a file drops all of this process's locks on it, so its own markers stay unopened.
            if (name.startsWith(FINISHED)
                    || (name.startsWith(RUNNING) && !name.startsWith(RUNNING + THIS_JVM) && isAbandoned(child))) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    Path path() {
        return folder.resolve(RUNNING + id);
    }

    /** Replaces the marker with one whose time of modification is the end of the run. */
    void finish() throws IOException {
        Files.delete(path());
        Files.createFile(folder.resolve(FINISHED + id));
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static boolean isAbandoned(Path marker) throws IOException {
        try (FileChannel channel = FileChannel.open(marker, WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return tryLock(channel);
        }
    }

    /** On a file system without locks no run counts as killed, which errs on the side of keeping. */
    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }
}
