package dev.belljar.internal.report;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What features want the failure note to say about one scope. A text is computed only on failure; null leaves the row out.
 * It may have several lines, so pass users' text through {@link Text}.
 */
public final class NoteRows {

    /**
     * One row.
     *
     * @param hidesOuter whether it hides those with its label in the scopes further out
     * @param atFailure whether its text is taken before {@code @AfterEach} can tidy up
     */
    public record Row(
            String label, boolean hidesOuter, boolean atFailure, String prefix, Supplier<@Nullable String> text) {}

    private final List<Row> rows = new ArrayList<>(0);
    private final Map<String, String> replaySettings = new TreeMap<>();

    public NoteRows() {}

    /** Adds a row about the scope's state, which hides the same row of the scopes around it. */
    public synchronized void add(String label, Supplier<@Nullable String> text) {
        rows.add(new Row(label, true, false, "", text));
    }

    /** Adds a row about a value that was injected into the lookup's element. */
    public synchronized void add(String label, AnnotationLookup annotations, Supplier<@Nullable String> text) {
        rows.add(new Row(label, false, false, prefixOf(annotations), text));
    }

    /** Adds a row about an injected value, which shows the value as it was when the test failed. */
    public synchronized void addAsAtFailure(
            String label, AnnotationLookup annotations, Supplier<@Nullable String> text) {
        rows.add(new Row(label, false, true, prefixOf(annotations), text));
    }

    /** Adds a setting to the replay command. */
    public synchronized void replayWith(String key, String value) {
        replaySettings.put(key, value);
    }

    public synchronized boolean hasInjectedValue() {
        return rows.stream().anyMatch(row -> !row.hidesOuter());
    }

    public synchronized List<Row> rows() {
        return List.copyOf(rows);
    }

    public synchronized Map<String, String> replaySettings() {
        return Map.copyOf(replaySettings);
    }

    private static String prefixOf(AnnotationLookup annotations) {
        return annotations.variableName().map(name -> name + ": ").orElse("");
    }
}
