package dev.belljar.internal.report;

import dev.belljar.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a failed test, as a suppressed exception, which IDEs and reports show. Where the build tool does not, the note is
 * printed. Its first line names the test, since two tests may throw the same exception object and a suppressed exception cannot be
 * taken back.
 */
public final class FailureNote extends RuntimeException {

    private static final long serialVersionUID = 1;
    private static final int LABEL_WIDTH = 12;
    private static final String INDENT = "\n    ";

    /** Keeps the output linear when thousands of tests fail with one cached exception. */
    private static final int MOST_NOTES_ON_ONE_EXCEPTION = 5;

    private final boolean empty;

    private FailureNote(String message, @Nullable Throwable cause, boolean empty) {
        super(message, cause, false, false);
        this.empty = empty;
    }

    /** Returns a note that is not shown. */
    public static FailureNote empty() {
        return new FailureNote("", null, true);
    }

    /** Returns a note that says why there is no better one. */
    public static FailureNote unwritable(Throwable problem) {
        return new FailureNote("could not be written", problem, false);
    }

    /** Lays out the texts beside their labels. The replay command may be empty. */
    public static FailureNote of(String testName, Map<String, List<String>> rows, String replay) {
        StringBuilder message = new StringBuilder("for ").append(Text.escape(testName));
        rows.forEach((label, texts) -> texts.forEach(text -> append(message, label, text)));
        if (!replay.isEmpty()) {
            append(message, "replay", replay);
        }
        return new FailureNote(message.toString(), null, false);
    }

    /** Returns the note that another JVM has written, by its message. */
    public static FailureNote withMessage(String message) {
        return new FailureNote(message, null, message.isEmpty());
    }

    public void attachTo(Throwable failure, BuildConsole console) {
        if (empty) {
            return;
        }
        if (Arrays.stream(failure.getSuppressed())
                        .filter(FailureNote.class::isInstance)
                        .count()
                < MOST_NOTES_ON_ONE_EXCEPTION) {
            failure.addSuppressed(this);
        }
        if (!console.showsSuppressedExceptions()
                || !Arrays.asList(failure.getSuppressed()).contains(this)) {
            print(console);
        }
    }

    public void print(BuildConsole console) {
        console.printError("Belljar's note " + getMessage());
    }

    /** Whether the failure has a note. */
    public static boolean isOn(Throwable failure) {
        return Arrays.stream(failure.getSuppressed()).anyMatch(FailureNote.class::isInstance);
    }

    private static void append(StringBuilder message, String label, String text) {
        message.append(INDENT)
                .append(label)
                .append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())))
                .append(text.replace("\n", INDENT + " ".repeat(LABEL_WIDTH)));
    }
}
