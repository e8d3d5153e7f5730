package dev.belljar.files;

/**
 * Chooses whether a workspace's files are stored on the disk or in memory.
 *
 * <pre>{@code
 * @Test
 * @WithWorkspace(storage = Storage.WINDOWS)
 * void ignoresLetterCase(Workspace files) {
 *     files.write("Exports/total.txt", "245.50");
 *
 *     assertEquals("245.50", files.read("EXPORTS\\total.txt"));
 * }
 * }</pre>
 *
 * <p>In-memory storage needs {@code com.google.jimfs:jimfs} as a test dependency. Its paths work with
 * {@link java.nio.file.Files}, but not with {@link java.io.File} or with other processes.
 *
 * @since 0.1.0
 */
public enum Storage {
    /** Leaves the choice to an enclosing annotation. Without one, {@link #DISK} applies. */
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
