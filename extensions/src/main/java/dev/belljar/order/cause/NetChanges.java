package dev.belljar.order.cause;

import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.LeafValue;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the causes of a question have left changed, in one scan, by the time that the victim begins. */
final class NetChanges {

    private final Question question;
    private final List<TestResult> ofCauses;
    private final Map<Leaf, StateChange> changes = new LinkedHashMap<>();

    NetChanges(Question question, ForkRun scan) {
        this.question = question;
        int end = Math.max(0, scan.lastPositionOf(question.victim()));
        for (int own = 1; own <= question.control().indexOf(question.victim()) && end > 0; own++) {
            end -= question.control().contains(scan.results().get(end - 1).test()) ? 1 : 0;
        }
        ofCauses = scan.results().subList(0, end);
        ofCauses.forEach(result -> changesOf(result)
                .forEach(change -> changes.merge(
                        change.leaf(),
                        change,
                        (first, last) -> new StateChange(last.leaf(), first.before(), last.after(), last.phase()))));
        changes.values()
                .removeIf(change -> change.before().hash() == change.after().hash());
    }

    Collection<StateChange> all() {
        return changes.values();
    }

    /** Returns the classes that began with other values than they do in the other scan, as changes of their fields. */
    List<StateChange> initialValuesUnlike(ForkRun other) {
        Map<String, LeafValue> usual = initialValuesIn(other.results());
        List<StateChange> unlike = new ArrayList<>();
        initialValuesIn(ofCauses).forEach((field, value) -> {
            LeafValue expected = usual.getOrDefault(field, value);
            if (expected.hash() != value.hash()) {
                unlike.add(new StateChange(Leaf.of(field), expected, value, StateChange.Phase.TEST));
            }
        });
        return unlike;
    }

    static Map<String, LeafValue> initialValuesIn(List<TestResult> results) {
        Map<String, LeafValue> values = new TreeMap<>();
        results.forEach(result -> values.putAll(result.trace().initial()));
        return values;
    }

    /**
     * Returns who has last changed the leaves: a test, or its class where class-level code has.
     *
     * @param block the causes to choose from
     */
    List<String> authorsOf(Predicate<Leaf> leaves, List<SelectedTest> block) {
        Map<Leaf, String> authors = new LinkedHashMap<>();
        for (TestResult result : ofCauses) {
            SelectedTest test = result.test();
            boolean ownClass = test.className().equals(question.victim().className());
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
        boolean sharesSetUp = result == ofCauses.get(0)
                && question.kind() != Finding.Kind.NOT_REPEATABLE
                && result.test().className().equals(question.victim().className());
        return result.trace().changes().stream()
                .filter(change -> !sharesSetUp || change.phase() != StateChange.Phase.CLASS_SET_UP);
    }
}
