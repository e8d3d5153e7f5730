package dev.belljar.hunt.report;

import java.util.List;
import java.util.Optional;

/**
 * What is left to say when the test that was asked about has not failed.
 *
 * @param recorded the failure that was sought, if there is a record
 * @param differences how the recorded run still differs from those of the hunt
 */
public record NoAnswer(
        String test,
        Optional<String> recorded,
        List<String> tried,
        List<String> notTried,
        List<String> differences,
        String next) {

    public String title() {
        return test + " did not fail here, so the cause is still unknown";
    }

    /** Returns the same as sentences, for the files. */
    public List<String> sentences() {
        return List.of(title() + ".", "Tried: " + String.join("; ", tried) + ".");
    }

    @Override
    public String toString() {
        Rows rows = new Rows(title());
        recorded.ifPresent(failure -> rows.add("recorded", failure));
        return rows.addAll("tried", tried)
                .addAll("not tried", notTried)
                .addAll("differs", differences)
                .add("next", next)
                .toString();
    }
}
