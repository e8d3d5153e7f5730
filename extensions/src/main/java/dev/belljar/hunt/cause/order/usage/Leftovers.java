package dev.belljar.hunt.cause.order.usage;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out from scans which values tests leave behind, and which tests have run under each. */
public final class Leftovers {

    /** The normal order and its reverse. */
    private static final int EARLY_RUNS = 2;

    private final TestOrders orders;
    private final Map<Leaf, LeafHistory> leaves = new LinkedHashMap<>();
    private final Map<Leaf, List<LeafHistory>> relatives = new HashMap<>();
    private final Map<String, List<LeafHistory>> byField = new HashMap<>();
    private final Map<SelectedTest, Set<Leftover>> bySetter = new HashMap<>();
    private final Map<String, LeafValue> firstInitialValues = new HashMap<>();
    private final Map<String, BitSet> testsByClass = new HashMap<>();
    /** For a path, the most fields behind which one test has changed it. They are likely to lead to one object, as loggers do to their settings. */
    private final Map<String, Integer> fieldsByPath = new HashMap<>();

    private int runs;

    Leftovers(TestOrders orders) {
        this.orders = orders;
        orders.normal()
                .forEach(test -> testsByClass
                        .computeIfAbsent(test.className(), name -> new BitSet())
                        .set(orders.numberOf(test)));
    }

    public Stream<Leftover> all() {
        return leaves.values().stream().flatMap(history -> history.leftovers.values().stream());
    }

    public Set<Leftover> leftBy(SelectedTest test) {
        return bySetter.getOrDefault(test, Set.of());
    }

    public Collection<Leftover> in(Leaf leaf) {
        LeafHistory history = leaves.get(leaf);
        return history == null ? List.of() : history.leftovers.values();
    }

    /** Returns the leftovers in all leaves that differ from this one at most in their keys. */
    public Stream<Leftover> inRelativesOf(Leaf leaf) {
        return relatives.getOrDefault(leaf.withAnyKey(), List.of()).stream()
                .flatMap(history -> history.leftovers.values().stream());
    }

    /** Returns the numbers of the tests that change the leaf. There are none if it is a counter or the like. */
    public BitSet changersOf(Leaf leaf) {
        return changersAmong(Stream.ofNullable(leaves.get(leaf)));
    }

    /** The same for all leaves of a field. */
    BitSet changersOf(String field) {
        return changersAmong(byField.getOrDefault(field, List.of()).stream());
    }

    /** Returns the leftover for the value that the change leaves. */
    public Optional<Leftover> of(StateChange change) {
        return Optional.ofNullable(leaves.get(change.leaf()))
                .map(history -> history.leftovers.get(change.after().hash()));
    }

    /** Returns the changes of a test, and as further ones the classes that it has made begin otherwise than they did before. */
    public List<StateChange> changesOf(TestResult result) {
        List<StateChange> changes = new ArrayList<>();
        result.trace().initial().forEach((field, value) -> {
            LeafValue first = firstInitialValues.computeIfAbsent(field, key -> value);
            if (first.hash() != value.hash()) {
                changes.add(new StateChange(Leaf.of(field), first, value, StateChange.Phase.TEST));
            }
        });
        changes.addAll(result.trace().changes());
        return changes;
    }

    void learnFrom(ForkRun scan) {
        new Timeline(scan, ++runs <= EARLY_RUNS).follow();
    }

    private LeafHistory historyOf(Leaf leaf) {
        return leaves.computeIfAbsent(leaf, key -> {
            LeafHistory history = new LeafHistory(
                    leaf,
                    relatives.computeIfAbsent(leaf.withAnyKey(), any -> new ArrayList<>(1)),
                    () -> fieldsByPath.getOrDefault(leaf.path(), 1));
            byField.computeIfAbsent(leaf.field(), any -> new ArrayList<>(1)).add(history);
            return history;
        });
    }

    private void countFieldsByPath(Set<Leaf> changed) {
        changed.stream()
                .filter(leaf -> leaf.kind().isField() && leaf.path().startsWith("."))
                .collect(Collectors.toMap(Leaf::path, leaf -> 1, Integer::sum))
                .forEach((path, fields) -> fieldsByPath.merge(path, fields, Math::max));
    }

    private static BitSet changersAmong(Stream<LeafHistory> histories) {
        BitSet tests = new BitSet();
        histories.filter(history -> !history.isNoisy() && !history.isSequence()).forEach(history -> {
            tests.or(history.changers);
            tests.or(history.classChangers);
        });
        return tests;
    }

    /** Goes through one run. */
    private final class Timeline {

        private record Standing(Leftover leftover, SelectedTest setter, int from) {}

        private final List<TestResult> results;
        private final boolean isEarly;
        private final int[] unharmed;
        private final ChangedFields changed = new ChangedFields();
        private final Map<Leaf, Standing> standing = new HashMap<>();

        Timeline(ForkRun scan, boolean isEarly) {
            this.results = scan.results();
            this.isEarly = isEarly;
            this.unharmed = results.stream()
                    .mapToInt(result -> result.failed() ? -1 : orders.numberOf(result.test()))
                    .toArray();
        }

        void follow() {
            for (int position = 0; position < results.size(); position++) {
                Map<Boolean, List<StateChange>> byTearDown = changesOf(results.get(position)).stream()
                        .collect(Collectors.partitioningBy(
                                change -> change.phase() == StateChange.Phase.CLASS_TEAR_DOWN));
                apply(requireNonNull(byTearDown.get(false)), position);
                apply(requireNonNull(byTearDown.get(true)), position);
            }
            standing.values()
                    .forEach(last -> last.leftover()
                            .lasted(new Leftover.Span(unharmed, last.from(), results.size(), results.size())));
        }

        private void apply(List<StateChange> changes, int position) {
            SelectedTest test = results.get(position).test();
            Map<Leaf, StateChange> last = new LinkedHashMap<>();
            for (StateChange change : changes) {
                end(change, position);
                changed.apply(change);
                last.put(change.leaf(), change);
            }
            countFieldsByPath(last.keySet());
            last.forEach((leaf, change) -> {
                LeafHistory history = historyOf(leaf);
                history.isReset |= !changed.contains(leaf);
                // Half a reset does harm too, such as a registry that is emptied and still counts as filled.
                if (changed.contains(leaf.field())) {
                    Leftover leftover = history.leftovers.computeIfAbsent(
                            change.after().hash(),
                            hash -> new Leftover(history, hash, orders, isEarly, !changed.contains(leaf)));
                    leftover.setBy(test);
                    bySetter.computeIfAbsent(test, key -> new LinkedHashSet<>()).add(leftover);
                    standing.put(leaf, new Standing(leftover, test, position + 1));
                }
            });
        }

        private void end(StateChange change, int position) {
            SelectedTest test = results.get(position).test();
            LeafHistory history = historyOf(change.leaf());
            history.saw(change.before());
            history.saw(change.after());
            if (change.phase() == StateChange.Phase.TEST) {
                history.changers.set(orders.numberOf(test));
            } else {
                history.classChangers.or(requireNonNull(testsByClass.get(test.className())));
            }
            Standing ended = standing.remove(change.leaf());
            if (ended == null) {
                return;
            }
            boolean inSetUp = change.phase() == StateChange.Phase.CLASS_SET_UP;
            int to = position + 1;
            while (inSetUp
                    && to < results.size()
                    && results.get(to).test().className().equals(test.className())) {
                to++;
            }
            ended.leftover().lasted(new Leftover.Span(unharmed, ended.from(), inSetUp ? position : to, to));
            if (change.phase() == StateChange.Phase.CLASS_TEAR_DOWN
                    && ended.setter().sharesClassWith(test)) {
                ended.leftover().endedWithClassOf(ended.setter());
            }
        }
    }
}
