package dev.belljar.files;

/**
 * Chooses when a workspace's files are kept after its test has ended.
 *
 * <pre>{@code
 * @Test
 * @WithWorkspace(keep = Keep.NEVER)
 * void writesAFileThatIsNotWorthKeeping(Workspace files) throws IOException {
 *     assertEquals(1024, Files.size(files.write("zeros.bin", new byte[1024])));
 * }
 * }</pre>
 *
 * @since 0.1.0
 */
public enum Keep {
    /**
     * Leaves the choice to an enclosing annotation, or else to the setting {@code belljar.workspace.keep}. Without either,
     * {@link #ON_FAILURE} applies.
     */
    DEFAULT,
    /** Kept if the test or class that owns the workspace fails, or any test inside it. An aborted test has not failed. */
    ON_FAILURE,
    /** Deleted whatever the result. */
    NEVER,
    /** Kept whatever the result. */
    ALWAYS
}
