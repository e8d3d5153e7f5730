package dev.belljar.order.model;

import dev.belljar.order.machine.Machine;
import java.util.HashSet;
import java.util.List;

/** Tests to run in this order, beginning with fresh static state. */
public record Experiment(List<SelectedTest> order, Probe probe, Machine machine) {

    public Experiment(List<SelectedTest> order, Probe probe) {
        this(order, probe, Machine.HERE);
    }

    public static Experiment on(Machine machine, List<SelectedTest> order) {
        return new Experiment(order, Probe.NONE, machine);
    }

    public static Experiment plain(List<SelectedTest> order) {
        return new Experiment(order, Probe.NONE);
    }

    /** Whether a class runs twice, which no build does. */
    public boolean repeats() {
        return new HashSet<>(order).size() < order.size();
    }

    public static Experiment scanning(List<SelectedTest> order) {
        return new Experiment(order, Probe.SCAN);
    }
}
