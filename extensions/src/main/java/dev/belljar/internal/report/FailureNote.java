package dev.belljar.internal.report;

import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The facts of a failed test, as a suppressed exception, which IDEs and reports show. Where the build tool does not, the note is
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

    /** Never throws, because the scope's clean-ups come next. */
    public static FailureNote about(Scope scope) {
        try {
            return write(scope);
        } catch (Throwable problem) {
            return new FailureNote("could not be written", problem, false);
        }
    }

    private static FailureNote write(Scope scope) {
        Map<String, List<String>> rows = new TreeMap<>();
        Map<String, String> settings = new TreeMap<>();
        Set<String> hidden = new HashSet<>();
        TestIdentity test = TestIdentity.of(scope.context());
        Set<TestSelector> selectors = new LinkedHashSet<>(List.of(test.selector()));
        for (Scope each = scope; each != null; each = each.parent()) {
            boolean ofClass = each != scope && each.kind() == Scope.Kind.CLASS;
            collect(each, ofClass, rows, hidden);
            if (ofClass && each.note().hasInjectedValue()) {
                // The class's earlier tests have drawn from its generator, moved its clock or filled its workspace.
                TestSelector whole = TestIdentity.of(each.context()).selector();
                selectors.removeIf(selector -> selector.className().equals(whole.className()));
                selectors.add(whole);
            }
            each.note().replaySettings().forEach(settings::putIfAbsent);
        }
        String threads = scope.threadLog().describe(scope.test());
        if (threads != null) {
            add(rows, "threads", threads);
        }
        scope.run().running().describeDefaults(scope.test(), rows).forEach((label, text) -> add(rows, label, text));
        if (rows.isEmpty()) {
            // It will not be shown, and a replay command reads the build's files.
            return new FailureNote("", null, true);
        }
        StringBuilder message = new StringBuilder("for ").append(Text.escape(test.shortName()));
        rows.forEach((label, texts) -> texts.forEach(text -> append(message, label, text)));
        String replay = scope.run().build().tool().replayCommand(List.copyOf(selectors), settings);
        if (!replay.isEmpty()) {
            append(message, "replay", replay);
        }
        return new FailureNote(message.toString(), null, false);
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
            console.printError("Belljar's note " + getMessage());
        }
    }

    private static void collect(Scope scope, boolean ofClass, Map<String, List<String>> rows, Set<String> hidden) {
        List<String> hiding = new ArrayList<>();
        for (NoteRows.Row row : scope.note().rows()) {
            String text = hidden.contains(row.label()) ? null : textOf(row);
            if (text != null) {
                String prefix =
                        ofClass && !row.hidesOuter() && row.prefix().isEmpty() ? "of the class: " : row.prefix();
                add(rows, row.label(), prefix + text);
            }
            if (row.hidesOuter()) {
                hiding.add(row.label());
            }
        }
        hidden.addAll(hiding);
    }

    /** A row may run users' code, such as a {@code toString}. The other rows are still worth showing. */
    private static @Nullable String textOf(NoteRows.Row row) {
        try {
            return row.text().get();
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError problem) {
            return "could not be described: " + Text.escape(problem.toString());
        }
    }

    private static void add(Map<String, List<String>> rows, String label, String text) {
        rows.computeIfAbsent(label, unused -> new ArrayList<>()).add(text);
    }

    private static void append(StringBuilder message, String label, String text) {
        message.append(INDENT)
                .append(label)
                .append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())))
                .append(text.replace("\n", INDENT + " ".repeat(LABEL_WIDTH)));
    }
}
