package dev.belljar.jvm.internal.wire;

/** What a child can ask its parent, and what the answer holds. */
public enum Question {
    /** The keys and values of the system properties to set. */
    PROPERTIES,
    /** The names and values of the environment variables that a charset may have changed on their way. */
    FRAGILE_VARIABLES,
    /** The ID of the class or method to run. */
    HOST,
    /** The IDs inside it that the parent will ask for, in their order, as far as it knows them. */
    ORDER,
    /** Those of them that may run before the parent has come to them, with all their invocations. */
    CERTAIN,
    /** The message for a test that returns, if each is to exit. */
    MISSING_EXIT,
    /** The labels and texts of rows for the failure note. */
    NOTE_ROWS,
    /** The value of the configuration parameter with the given key, if it has one. */
    SETTING,
    /** The temp folder of the build. */
    TEMP_FOLDER,
    /** The command for the given number of settings, their keys and values, and pairs of a class and a method or empty text. */
    REPLAY_COMMAND,
    /** What the build tool shows, and whether it shows the standard error of its process. */
    CONSOLE,
    /** The build tool's output folder, and its folder of reports if that is known. */
    FOLDERS,
    /** The build tool's process, and the text of the build's ID. */
    BUILD
}
