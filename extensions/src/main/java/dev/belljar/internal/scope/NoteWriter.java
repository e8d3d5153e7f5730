package dev.belljar.internal.scope;

import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.report.NoteRows;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.running.TestsBeside;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers a failed scope's note from that scope and the ones around it. */
final class NoteWriter {

    private final Scope failed;
    private final Map<String, List<String>> rows = new TreeMap<>();
    private final Set<String> hiddenLabels = new HashSet<>();
    private final Map<String, String> replaySettings = new TreeMap<>();
    private final Set<TestSelector> replayedTests = new LinkedHashSet<>();

    private NoteWriter(Scope failed) {
        this.failed = failed;
    }

    /** Never throws, because the scope's clean-ups come next. */
    static FailureNote write(Scope failed) {
        try {
            return failed.isStandIn() ? FailureNote.empty() : new NoteWriter(failed).write();
        } catch (Throwable problem) {
            return FailureNote.unwritable(problem);
        }
    }

    /** Returns the texts that are to show the moment of the failure, and must therefore be taken now. */
    static Map<NoteRows.Row, String> textsAtFailure(Scope failed) {
        Map<NoteRows.Row, String> texts = new HashMap<>();
        for (Scope each = failed; each != null; each = each.parent()) {
            each.note().rows().stream()
                    .filter(NoteRows.Row::atFailure)
                    .forEach(row -> texts.computeIfAbsent(row, NoteWriter::textOf));
        }
        return texts;
    }

    private FailureNote write() {
        TestIdentity test = TestIdentity.of(failed.context());
        replayedTests.add(test.selector());
        replaySettings.putAll(failed.run().settings().forEachReplay());
        for (Scope each = failed; each != null; each = each.parent()) {
            boolean ofClass = each != failed && each.kind() == Scope.Kind.CLASS;
            addRowsOf(each, ofClass);
            if (ofClass && each.note().hasInjectedValue()) {
                replayWholeClass(each);
            }
            each.note().replaySettings().forEach(replaySettings::putIfAbsent);
        }
        String threads = failed.threadLog().describe(failed.test());
        if (threads != null) {
            add("threads", threads);
        }
        failed.run().running().describeDefaults(failed.test(), rows).forEach(this::add);
        failed.run().running().describeTestsBeside(failed.test()).ifPresent(tests -> add(TestsBeside.LABEL, tests));
        if (rows.isEmpty()) {
            // It will not be shown, and a replay command reads the build's files.
            return FailureNote.empty();
        }
        String replay = failed.run().build().tool().replayCommand(List.copyOf(replayedTests), replaySettings);
        return FailureNote.of(test.shortName(), rows, replay);
    }

    /** The class's earlier tests have drawn from its generator, moved its clock or filled its workspace. */
    private void replayWholeClass(Scope ofClass) {
        TestSelector whole = TestIdentity.of(ofClass.context()).selector();
        replayedTests.removeIf(selector -> selector.className().equals(whole.className()));
        replayedTests.add(whole);
    }

    private void addRowsOf(Scope scope, boolean ofClass) {
        List<String> hiding = new ArrayList<>();
        for (NoteRows.Row row : scope.note().rows()) {
            String text = hiddenLabels.contains(row.label()) ? null : keptOrCurrentText(row);
            if (text != null) {
                String prefix =
                        ofClass && !row.hidesOuter() && row.prefix().isEmpty() ? "of the class: " : row.prefix();
                add(row.label(), prefix + text);
            }
            if (row.hidesOuter()) {
                hiding.add(row.label());
            }
        }
        hiddenLabels.addAll(hiding);
    }

    private @Nullable String keptOrCurrentText(NoteRows.Row row) {
        String kept = failed.textAtFailure(row);
        return kept != null ? kept : textOf(row);
    }

    /** A row may run users' code, such as a {@code toString}. The other rows are still worth showing. */
    private static @Nullable String textOf(NoteRows.Row row) {
        try {
            return row.text().get();
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError problem) {
            return "could not be described: " + Text.escape(problem.toString());
        }
    }

    private void add(String label, String text) {
        rows.computeIfAbsent(label, unused -> new ArrayList<>()).add(text);
    }
}
