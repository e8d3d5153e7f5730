package dev.belljar.files;

/** When a workspace's files outlast its test. */
public enum Keep {
    /** Not given here: an enclosing annotation or {@code belljar.workspace.keep} decides, or else {@link #ON_FAILURE}. */
    DEFAULT,
    /** Kept if the test or class that owns the workspace fails, or any test inside it. An abort is no failure. */
    ON_FAILURE,
    /** Deleted whatever the result. */
    NEVER,
    /** Kept whatever the result. */
    ALWAYS
}
