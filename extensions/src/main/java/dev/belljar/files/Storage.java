package dev.belljar.files;

/**
 * Where a workspace's files are stored.
 *
 * <p>In-memory storage needs {@code com.google.jimfs:jimfs} as a test dependency. Its paths work with
 * {@link java.nio.file.Files}, but not with {@link java.io.File} or with other processes.
 */
public enum Storage {
    /** Not given here: an enclosing annotation decides, or else {@link #DISK}. */
    DEFAULT,
    /** The machine's own file system. */
    DISK,
    /** In memory, with case-sensitive names and {@code /} between them. */
    UNIX,
    /** In memory, with a drive letter, {@code \} between names, and names that ignore the case of ASCII letters. */
    WINDOWS,
    /** In memory, with names that ignore the case of ASCII letters and the way in which accents are composed. */
    MAC
}
