package dev.belljar.hunt.model;

import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.HashSet;
import java.util.List;

/** Tests to run in this order, beginning with fresh static state. Any variations combine with any order. */
public record Experiment(List<SelectedTest> order, Variations variations, HashCodes hashes, Probe probe) {

    public static Experiment plain(List<SelectedTest> order) {
        return new Experiment(order, Variations.NONE, HashCodes.USUAL, Probe.NONE);
    }

    public static Experiment scanning(List<SelectedTest> order) {
        return plain(order).with(Probe.SCAN);
    }

    public Experiment with(List<SelectedTest> other) {
        return new Experiment(other, variations, hashes, probe);
    }

    public Experiment with(Variations other) {
        return new Experiment(order, other, hashes, probe);
    }

    public Experiment with(HashCodes other) {
        return new Experiment(order, variations, other, probe);
    }

    public Experiment with(Probe other) {
        return new Experiment(order, variations, hashes, other);
    }

    /** Returns, say, {@code 12 tests with locale=tr-TR}. */
    public String summary() {
        return order.size()
                + (order.size() == 1 ? " test" : " tests")
                + (variations.isEmpty() ? "" : " with " + variations);
    }

    /** Whether its fork rewrites the project's classes, and reports what it sees. */
    public boolean isWatched() {
        return probe.scope() != Probe.Scope.NOTHING
                || !variations.instructions().isEmpty();
    }

    /** Whether a class runs twice, which no build does. */
    public boolean repeats() {
        return new HashSet<>(order).size() < order.size();
    }
}
