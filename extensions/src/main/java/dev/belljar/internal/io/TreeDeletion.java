package dev.belljar.internal.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.junit.platform.commons.JUnitException;

/** Deletes a folder with all that is in it. It follows no link and changes nothing outside the folder. */
public final class TreeDeletion {

    /** Long enough for a virus scanner to let go of a file, or for a process that was stopped to end. */
    private static final long[] PAUSES_IN_MILLIS = {10, 40, 150, 300};

    private final Path top;
    private final LongConsumer pause;
    private final SortedMap<String, String> reasonsByLeftover = new TreeMap<>();

    public TreeDeletion(Path top) {
        this(top, TreeDeletion::sleep);
    }

    public TreeDeletion(Path top, LongConsumer pause) {
        this.top = top;
        this.pause = pause;
    }

    /** Deletes, with brief retries, or throws an error that lists what is left and ends with the fix. */
    public void run(String what, String fix) {
        for (int attempt = 0; !tryOnce(); attempt++) {
            if (attempt == PAUSES_IN_MILLIS.length) {
                throw new JUnitException("Cannot delete " + what + " " + Text.escape(top.toString()) + ". Left: "
                        + Listing.of(
                                reasonsByLeftover.keySet(),
                                name -> Text.quote(name) + " (" + reasonsByLeftover.get(name) + ")")
                        + ". " + fix);
            }
            pause.accept(PAUSES_IN_MILLIS[attempt]);
        }
    }

    /** Deletes what it can, and returns whether that was all. */
    public boolean tryOnce() {
        // Permissions are rarely in the way, so the first pass saves the calls that look at them.
        if (delete(top, false)) {
            return true;
        }
        reasonsByLeftover.clear();
        return delete(top, true);
    }

    private boolean delete(Path path, boolean openUp) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
            // A Windows junction is a link, but shows as a directory that is also "other".
            if (attributes.isDirectory() && !attributes.isOther() && !empty(path, openUp)) {
                return false;
            }
            unlink(path);
            return true;
        } catch (NoSuchFileException e) {
            return true;
        } catch (IOException e) {
            String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
            reasonsByLeftover.put(
                    path.equals(top) ? "." : Folders.nameIn(top, path),
                    reason == null ? e.getClass().getSimpleName() : Text.escape(reason));
            return false;
        }
    }

    private boolean empty(Path folder, boolean openUp) throws IOException {
        // Only folders are opened up: a file's permissions do not hinder its deletion, and a hard link shares them.
        if (openUp && !(Files.isReadable(folder) && Files.isWritable(folder) && Files.isExecutable(folder))) {
            Folders.makePrivate(folder);
        }
        boolean emptied = true;
        for (Path child : Folders.childrenOf(folder)) {
            emptied &= delete(child, openUp);
        }
        return emptied;
    }

    private static void unlink(Path path) throws IOException {
        try {
            Files.delete(path);
        } catch (AccessDeniedException e) {
            if (Folders.isPosix(path)) {
                throw e;
            }
            Files.setAttribute(path, "dos:readonly", false, NOFOLLOW_LINKS);
            Files.delete(path);
        }
    }

    private static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
