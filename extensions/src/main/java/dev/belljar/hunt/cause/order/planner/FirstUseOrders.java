package dev.belljar.hunt.cause.order.planner;

import dev.belljar.hunt.cause.order.usage.Initialiser;
import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The orders in which it matters who first uses a class. The values that tests leave do not show them, since an initialiser runs only once.
 * A test that changes what an initialiser reads has to come before all users of its class. A test that changes what an initialiser has set
 * up has to come after one of them. All costs count in runs of one test.
 */
public final class FirstUseOrders {

    private static final int LEAST_ALLOWANCE = 150;
    private static final int USUAL_ALLOWANCE = 300;
    private static final int LEAST_READERS = 24;

    /** A test that only reads an object may change it for a moment, but seldom does. */
    private static final int RANK_OF_READERS = 10_000;

    /**
     * Some tests, and those that may mind if they come first.
     *
     * @param rank the lower, the sooner it is tried
     */
    private record Plan(List<SelectedTest> first, List<SelectedTest> readers, int rank) {

        SelectedTest changer() {
            return first.get(first.size() - 1);
        }
    }

    private final Lab lab;
    private final Usage usage;
    private final TestOrders orders;
    private final Set<List<SelectedTest>> tried = new HashSet<>();
    private int left;
    private boolean hasBegun;
    private boolean isCutShort;

    public FirstUseOrders(Lab lab, Usage usage) {
        this.lab = lab;
        this.usage = usage;
        this.orders = lab.orders();
        int tests = orders.normal().size();
        this.left = Math.max(tests / 4, Math.max(LEAST_ALLOWANCE, Math.min(USUAL_ALLOWANCE, 6 * tests)));
    }

    /** Whether the allowance has ended before the orders did. */
    public boolean isCutShort() {
        return isCutShort;
    }

    /** Runs a batch, and returns whether another is to follow. The tests of a class mostly change state alike, so the first has one of each. */
    public boolean runNext() {
        boolean isFirst = !hasBegun;
        hasBegun = true;
        Set<String> classes = new HashSet<>();
        List<Plan> plans = Stream.concat(changingFirst(), changingBetween())
                .filter(plan ->
                        !plan.readers().isEmpty() && lab.runnable(plan.first()).equals(plan.first()))
                .sorted(Comparator.comparingInt(Plan::rank))
                .toList();
        int mostReaders = Math.max(LEAST_READERS, left / Math.max(1, plans.size()) - TargetedOrder.OVERHEAD);
        List<Experiment> batch = new ArrayList<>();
        for (Plan plan : plans) {
            List<SelectedTest> order = orders.arrange(
                    Stream.concat(plan.first().stream(), plan.readers().stream().limit(mostReaders))
                            .toList());
            boolean isDue = isFirst ? classes.add(plan.changer().outermostClass()) : !hasKnownCulpritInClass(plan);
            if (isDue && left > 0 && tried.add(order)) {
                batch.add(Experiment.scanning(order));
                left -= TargetedOrder.OVERHEAD + order.size();
            }
            isCutShort |= left <= 0 && !tried.contains(order);
        }
        if (!batch.isEmpty()) {
            lab.progress("other first users of classes: " + batch.size());
            lab.runCheaply(batch).forEach(lab.failures()::collect);
        }
        return isFirst && !batch.isEmpty() && left > 0;
    }

    /** Each further changer of a chain would be a finding of its own, and tell nothing new. */
    private boolean hasKnownCulpritInClass(Plan plan) {
        return plan.first().size() > 1
                && orders.normal().stream()
                        .filter(plan.changer()::sharesClassWith)
                        .anyMatch(test -> plan.readers().stream()
                                .anyMatch(reader -> lab.failures().isKnownToBreak(test, reader)));
    }

    private Stream<Plan> changingFirst() {
        Map<String, BitSet> usersByInput = new TreeMap<>();
        Set<String> objects = new HashSet<>();
        for (Initialiser initialiser : usage.initialisers()) {
            BitSet users = usage.readersOf(initialiser.name());
            for (Leaf leaf : initialiser.read()) {
                usersByInput
                        .computeIfAbsent(leaf.field(), input -> new BitSet())
                        .or(users);
                if (!leaf.path().isEmpty()) {
                    objects.add(leaf.field());
                }
            }
        }
        return usersByInput.entrySet().stream()
                .filter(input -> isOwn(input.getKey()))
                .flatMap(input -> {
                    List<SelectedTest> writers = usage.allWritersOf(input.getKey());
                    BitSet mayWrite = objects.contains(input.getKey()) ? usage.readersOf(input.getKey()) : new BitSet();
                    mayWrite.and(input.getValue());
                    List<SelectedTest> readers = readersAmong(input.getValue(), writers);
                    return Stream.concat(
                            writers.stream().map(writer -> planOf(List.of(writer), readers, writers.size())),
                            usage.testsIn(mayWrite).stream()
                                    .map(reader -> planOf(
                                            List.of(reader), readers, RANK_OF_READERS + mayWrite.cardinality())));
                });
    }

    private Stream<Plan> changingBetween() {
        return usage.initialisers().stream()
                .filter(initialiser -> isOwn(initialiser.name()))
                .flatMap(initialiser ->
                        initialiser.written().stream().flatMap(leaf -> changingAfter(initialiser, leaf)));
    }

    /** A changer that uses the class itself needs no test before it, and is a suspect like any other. */
    private Stream<Plan> changingAfter(Initialiser initialiser, Leaf leaf) {
        BitSet changers = usage.leftovers().changersOf(leaf);
        if (changers.isEmpty()) {
            return Stream.empty();
        }
        BitSet users = usage.readersOf(initialiser.name());
        List<SelectedTest> readers = readersAmong(usage.readersOf(leaf.field()), usage.testsIn(changers));
        List<SelectedTest> suspects = usage.testsIn(TestSets.without(changers, users));

        List<SelectedTest> firstUsers = Stream.concat(initialiser.firstUsers().stream(), usage.testsIn(users).stream())
                .toList();
        return suspects.stream().flatMap(suspect -> chainsOf(firstUsers, suspect, readers, changers.cardinality()));
    }

    /** The first user's class is over before a changer of another class begins, so its other tests need another first user. */
    private Stream<Plan> chainsOf(
            List<SelectedTest> users, SelectedTest changer, List<SelectedTest> readers, int rank) {
        List<Plan> plans = new ArrayList<>();
        List<SelectedTest> rest = new ArrayList<>(readers);
        rest.removeAll(orders.blockOf(changer));
        for (int i = 0; i < users.size() && plans.size() < 2 && !rest.isEmpty(); i++) {
            List<SelectedTest> first = List.of(users.get(i), changer);
            List<SelectedTest> reached = orders.before(first.subList(0, 1), changer)
                            .isEmpty()
                    ? List.of()
                    : rest.stream()
                            .filter(reader -> orders.before(first, reader).isPresent())
                            .toList();
            if (!reached.isEmpty()) {
                plans.add(new Plan(first, reached, rank * (1 + plans.size())));
                rest.removeAll(Set.copyOf(reached));
            }
        }
        return plans.stream();
    }

    private Plan planOf(List<SelectedTest> first, List<SelectedTest> readers, int rank) {
        return new Plan(first, readers.equals(first) ? List.of() : readers, rank);
    }

    /** The writers come last, since they may put things right. */
    private List<SelectedTest> readersAmong(BitSet tests, List<SelectedTest> writers) {
        Set<SelectedTest> last = Set.copyOf(writers);
        return oneOfEachClassFirst(usage.testsIn(tests)).stream()
                .filter(test -> lab.focus().covers(test) && !lab.failures().isSettled(test))
                .sorted(Comparator.comparing(last::contains))
                .toList();
    }

    private static List<SelectedTest> oneOfEachClassFirst(List<SelectedTest> tests) {
        Map<String, Integer> counts = new HashMap<>();
        Map<SelectedTest, Integer> places = new HashMap<>();
        tests.forEach(test -> places.put(test, counts.merge(test.outermostClass(), 1, Integer::sum)));
        return tests.stream()
                .sorted(Comparator.comparing(test -> places.getOrDefault(test, 0)))
                .toList();
    }

    private boolean isOwn(String name) {
        return lab.settings().shard().owns(name);
    }
}
