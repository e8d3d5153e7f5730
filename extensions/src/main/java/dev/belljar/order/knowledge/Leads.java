package dev.belljar.order.knowledge;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.LeafValue;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.model.TestResult;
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
public final class Leads {

    /** The normal order and its reverse. */
    private static final int EARLY_RUNS = 2;

    private final TestOrders orders;
    private final Map<Leaf, LeafHistory> leaves = new LinkedHashMap<>();
    private final Map<Leaf, List<LeafHistory>> relatives = new HashMap<>();
    private final Map<SelectedTest, Set<Lead>> bySetter = new HashMap<>();
    private final Map<String, LeafValue> firstInitialValues = new HashMap<>();
    private final Map<String, BitSet> testsByClass = new HashMap<>();
    private int runs;

    Leads(TestOrders orders) {
        this.orders = orders;
        orders.normal()
                .forEach(test -> testsByClass
                        .computeIfAbsent(test.className(), name -> new BitSet())
                        .set(orders.numberOf(test)));
    }

    public Stream<Lead> all() {
        return leaves.values().stream().flatMap(history -> history.leads.values().stream());
    }

    public Set<Lead> leftBy(SelectedTest test) {
        return bySetter.getOrDefault(test, Set.of());
    }

    public Collection<Lead> in(Leaf leaf) {
        LeafHistory history = leaves.get(leaf);
        return history == null ? List.of() : history.leads.values();
    }

    /** Returns the leads in all leaves that differ from this one at most in their keys. */
    public Stream<Lead> inRelativesOf(Leaf leaf) {
        return relatives.getOrDefault(leaf.withAnyKey(), List.of()).stream()
                .flatMap(history -> history.leads.values().stream());
    }

    /** Returns the lead for the value that the change leaves. */
    public Optional<Lead> of(StateChange change) {
        return Optional.ofNullable(leaves.get(change.leaf()))
                .map(history -> history.leads.get(change.after().hash()));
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
        return leaves.computeIfAbsent(
                leaf,
                key -> new LeafHistory(leaf, relatives.computeIfAbsent(leaf.withAnyKey(), any -> new ArrayList<>(1))));
    }

    /** Goes through one run. */
    private final class Timeline {

        private record Standing(Lead lead, SelectedTest setter, int from) {}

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
                    .forEach(last ->
                            last.lead().lasted(new Lead.Span(unharmed, last.from(), results.size(), results.size())));
        }

        private void apply(List<StateChange> changes, int position) {
            SelectedTest test = results.get(position).test();
            Map<Leaf, StateChange> last = new LinkedHashMap<>();
            for (StateChange change : changes) {
                end(change, position);
                changed.apply(change);
                last.put(change.leaf(), change);
            }
            last.forEach((leaf, change) -> {
                LeafHistory history = historyOf(leaf);
                history.isReset |= !changed.contains(leaf);
                // Half a reset does harm too, such as a registry that is emptied and still counts as filled.
                if (changed.contains(leaf.field())) {
                    Lead lead = history.leads.computeIfAbsent(
                            change.after().hash(),
                            hash -> new Lead(history, hash, orders, isEarly, !changed.contains(leaf)));
                    lead.setBy(test);
                    bySetter.computeIfAbsent(test, key -> new LinkedHashSet<>()).add(lead);
                    standing.put(leaf, new Standing(lead, test, position + 1));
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
            ended.lead().lasted(new Lead.Span(unharmed, ended.from(), inSetUp ? position : to, to));
            if (change.phase() == StateChange.Phase.CLASS_TEAR_DOWN
                    && ended.setter().sharesClassWith(test)) {
                ended.lead().endedWithClassOf(ended.setter());
            }
        }
    }
}
