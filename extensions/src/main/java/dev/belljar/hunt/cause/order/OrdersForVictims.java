package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.cause.order.planner.FirstUseOrders;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Step;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The orders to try where only some victims matter. No test runs after them. */
final class OrdersForVictims {

    private static final int MOST_SUSPECTS = 100;

    /** The failures are looked into after so many. */
    private static final int SUSPECTS_AT_ONCE = 20;

    private final Lab lab;
    private final TestOrders orders;
    private final Focus focus;
    private final Usage usage;
    private final FirstUseOrders firstUses;
    private final List<List<SelectedTest>> shuffles;
    private final Set<List<SelectedTest>> pairs = new LinkedHashSet<>();

    OrdersForVictims(Lab lab, Usage usage, FirstUseOrders firstUses, List<List<SelectedTest>> shuffles) {
        this.firstUses = firstUses;
        this.lab = lab;
        this.orders = lab.orders();
        this.focus = lab.focus();
        this.usage = usage;
        this.shuffles = shuffles;
    }

    /** Each other test runs before the victims in one of the first two orders, so those show all suspects in the time of one suite. */
    List<Step> steps() {
        List<Step> steps = new ArrayList<>(List.of(
                run("normal order", untilVictims(orders.normal())),
                run("reversed order", untilVictims(orders.reversed())),
                new Step("the suspects", 1, this::runSuspects),
                new Step("first uses of classes", 0.5, firstUses::runNext)));
        shuffles.stream()
                .map(order -> focus.after(order, orders))
                .distinct()
                .forEach(order -> steps.add(run("a shuffled order", order)));
        return steps;
    }

    /** Returns the orders of one suspect and the victims that have run, the likeliest first. */
    List<List<SelectedTest>> likeliest() {
        return pairs.stream().limit(SUSPECTS_AT_ONCE).toList();
    }

    private Step run(String name, List<SelectedTest> order) {
        return Step.once(name, 1, () -> lab.provokeWatching(name, Experiment.plain(order)));
    }

    private List<SelectedTest> untilVictims(List<SelectedTest> order) {
        int last = focus.victims().stream().mapToInt(order::indexOf).max().orElseThrow();
        return orders.arrange(order.subList(0, last + 1));
    }

    private boolean runSuspects() {
        List<List<SelectedTest>> next = focus.victims().stream()
                .flatMap(victim ->
                        usage
                                .likelyCulprits(
                                        victim,
                                        orders.normal(),
                                        lab.history().passOf(victim).isEmpty())
                                .stream())
                .filter(suspect -> !focus.covers(suspect))
                .map(suspect -> focus.after(List.of(suspect), orders))
                .distinct()
                .filter(order -> !pairs.contains(order))
                .limit(Math.min(SUSPECTS_AT_ONCE, MOST_SUSPECTS - pairs.size()))
                .toList();
        if (next.isEmpty()) {
            return false;
        }
        pairs.addAll(next);
        lab.progress("tests that change what it reads, each right before it: " + pairs.size());
        lab.runCheaply(next.stream().map(Experiment::scanning).toList()).forEach(lab.failures()::collect);
        return true;
    }
}
