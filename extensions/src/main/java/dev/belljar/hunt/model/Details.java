package dev.belljar.hunt.model;

import java.util.List;

/**
 * What a cause says of a finding in its own words.
 *
 * @param condition follows the word "fails" in the title, in the place of the variation's text
 * @param fault is equal for findings that one change will mend, which then become one
 * @param rank orders such findings, the lowest first
 */
public record Details(String condition, List<Row> rows, String fault, long rank) {

    /** The label has at most nine characters. */
    public record Row(String label, String text) {}
}
