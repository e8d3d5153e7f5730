package dev.belljar.hunt.report;

import java.util.List;

/** Lays a failure out as a title and labelled rows that fit a terminal. */
public final class Rows {

    public static final int WIDTH = 100;
    private static final int INDENT = 14;

    private final StringBuilder text = new StringBuilder();

    Rows(String title) {
        text.append(wrap(title, 0, 4));
    }

    Rows add(String label, String value) {
        return addUnbroken(label, wrap(value, INDENT, INDENT));
    }

    /** Gives each value a row, and only the first the label. */
    Rows addAll(String label, List<String> values) {
        for (int i = 0; i < values.size(); i++) {
            add(i == 0 ? label : "", values.get(i));
        }
        return this;
    }

    /** For a command, which a line break would spoil. */
    Rows addUnbroken(String label, String value) {
        text.append("\n    ")
                .append(label)
                .append(" ".repeat(INDENT - 4 - label.length()))
                .append(value);
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    /**
     * Breaks lines at blanks. A name that is longer than a line stays whole, so that it can be searched for.
     *
     * @param start the column in which the text begins
     */
    public static String wrap(String value, int start, int indent) {
        StringBuilder lines = new StringBuilder();
        int column = start;
        for (String word : value.split(" ", -1)) {
            if (!lines.isEmpty()) {
                boolean fits = column + 1 + word.length() <= WIDTH;
                lines.append(fits ? " " : "\n" + " ".repeat(indent));
                column = fits ? column + 1 : indent;
            }
            lines.append(word);
            column += word.length();
        }
        return lines.toString();
    }
}
