package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the culprits of a dependence have left changed, in one scan, by the time that the victim begins. */
final class NetChanges {

    private final Dependence dependence;
    private final List<TestResult> ofCulprits;
    private final Map<Leaf, StateChange> changes = new LinkedHashMap<>();

    NetChanges(Dependence dependence, ForkRun scan) {
        this(dependence, scan, 0);
    }

    /** Leaves out the changes of so many first culprits. */
    NetChanges(Dependence dependence, ForkRun scan, int since) {
        this.dependence = dependence;
        int end = Math.max(0, scan.lastPositionOf(dependence.victim()));
        List<SelectedTest> order = dependence.with().order();
        List<SelectedTest> block = order.subList(dependence.culprits().size(), order.size());
        for (int own = 1; own <= block.indexOf(dependence.victim()) && end > 0; own++) {
            end -= block.contains(scan.results().get(end - 1).test()) ? 1 : 0;
        }
        ofCulprits = scan.results().subList(0, end);
        ofCulprits.stream()
                .skip(since)
                .forEach(result -> changesOf(result)
                        .forEach(change -> changes.merge(
                                change.leaf(),
                                change,
                                (first, last) ->
                                        new StateChange(last.leaf(), first.before(), last.after(), last.phase()))));
        changes.values()
                .removeIf(change -> change.before().hash() == change.after().hash());
    }

    Collection<StateChange> all() {
        return changes.values();
    }

    /** Returns the initialisers that the culprits have set off, in the order in which they ended. */
    List<FirstUse> firstUses() {
        return ofCulprits.stream()
                .flatMap(result -> result.trace().firstUses().stream())
                .toList();
    }

    /** Returns the classes that began with other values than they do in the other scan, as changes of their fields. */
    List<StateChange> initialValuesUnlike(ForkRun other) {
        Map<String, LeafValue> usual = initialValuesIn(other.results());
        List<StateChange> unlike = new ArrayList<>();
        initialValuesIn(ofCulprits).forEach((field, value) -> {
            LeafValue expected = usual.getOrDefault(field, value);
            if (expected.hash() != value.hash()) {
                unlike.add(new StateChange(Leaf.of(field), expected, value, StateChange.Phase.TEST));
            }
        });
        return unlike;
    }

    private static Map<String, LeafValue> initialValuesIn(List<TestResult> results) {
        Map<String, LeafValue> values = new TreeMap<>();
        results.forEach(result -> values.putAll(result.trace().initial()));
        return values;
    }

    /**
     * Returns who has last changed the leaves: a test, or its class where class-level code has.
     *
     * @param block the culprits to choose from
     */
    List<String> authorsOf(Predicate<Leaf> leaves, List<SelectedTest> block) {
        Map<Leaf, String> authors = new LinkedHashMap<>();
        for (TestResult result : ofCulprits) {
            SelectedTest test = result.test();
            boolean ownClass = test.className().equals(dependence.victim().className());
            changesOf(result)
                    .filter(change ->
                            block.contains(test) && changes.containsKey(change.leaf()) && leaves.test(change.leaf()))
                    .forEach(change -> authors.put(
                            change.leaf(),
                            change.phase() == StateChange.Phase.TEST || ownClass ? test.name() : test.className()));
        }
        return authors.values().stream().distinct().toList();
    }

    /** The victim alone has the set-up of its class too. */
    @SuppressWarnings("ReferenceEquality")
    private Stream<StateChange> changesOf(TestResult result) {
        boolean sharesSetUp = result == ofCulprits.get(0)
                && dependence.kind() != Finding.Kind.NOT_REPEATABLE
                && result.test().className().equals(dependence.victim().className());
        return result.trace().changes().stream()
                .filter(change -> !sharesSetUp || change.phase() != StateChange.Phase.CLASS_SET_UP);
    }
}
