package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * The last step of a hunt, which runs the experiments of all causes again. A race that fails in 7 of 10 runs slips through one run in 3 of 10
 * hunts, and through four runs in fewer than 1 of 100.
 */
final class SecondLook {

    private static final int FURTHER_RUNS = 3;

    /**
     * It goes on while the whole hunt stays within so many runs of all tests and starts of a JVM. Any hunt takes more runs of all tests than
     * that, so a slow suite gets no second look. No other step's limit is lower, so a hunt that has cut one short skips this one.
     */
    private static final int SUITES = 4;

    private static final int STARTS = 16;

    /** Orders share a JVM until it has so many tests, or as many as the suite. */
    private static final int LEAST_BATCH = 300;

    private final Lab lab;
    private final List<Search> searches;
    private final Deque<Experiment> left = new ArrayDeque<>();
    private boolean begun;

    SecondLook(Lab lab, List<Search> searches) {
        this.lab = lab;
        this.searches = searches;
    }

    Step asStep() {
        return new Step("a second look for races", 0, this::runNext);
    }

    private boolean runNext() {
        if (!begun) {
            begun = true;
            searches.forEach(search ->
                    Collections.nCopies(FURTHER_RUNS, search.worthRepeating()).forEach(left::addAll));
        }
        if (left.isEmpty() || !(lab.focus().isNarrow() || lab.pace().isWithin(SUITES, STARTS))) {
            return false;
        }
        lab.progress("a second look for races");
        if (!left.element().variations().isEmpty()) {
            lab.provoke(List.of(left.remove()));
            return true;
        }
        List<Experiment> batch = new ArrayList<>();
        int room = Math.max(LEAST_BATCH, lab.orders().normal().size());
        while (room > 0 && !left.isEmpty() && left.element().variations().isEmpty()) {
            room -= left.element().order().size();
            batch.add(left.remove());
        }
        lab.runReloaded(batch).forEach(lab.failures()::collect);
        return true;
    }
}
