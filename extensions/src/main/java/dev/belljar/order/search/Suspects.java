package dev.belljar.order.search;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Works out from scans which tests leave static state changed, and which tests have not yet run under that state. */
final class Suspects {

    /** A field that has only grown over this many values is a counter or a cache. Nothing resets it, so plain orders try it. */
    private static final int GROWING = 5;

    /**
     * A test to run before others.
     *
     * @param fields the fields that it changes
     * @param unexposed the tests that have not met its values
     * @param valueCount how many values were seen in the one of its fields that had the fewest
     */
    record Suspect(SelectedTest test, Set<String> fields, Set<SelectedTest> unexposed, int valueCount) {}

    private record Value(String field, long hash) {}

    private final Map<Value, Set<SelectedTest>> setters = new LinkedHashMap<>();
    private final Map<Value, List<List<TestResult>>> ranUnder = new HashMap<>();
    private final Set<String> changingFields = new HashSet<>();
    private final Set<String> counters = new HashSet<>();
    private final Map<SelectedTest, Set<String>> changed = new HashMap<>();

    void learnFrom(ForkRun scan) {
        Map<String, List<Map.Entry<Integer, StateChange>>> byField = new LinkedHashMap<>();
        List<TestResult> results = scan.results();
        for (int i = 0; i < results.size(); i++) {
            for (StateChange change : results.get(i).changes()) {
                byField.computeIfAbsent(change.field(), field -> new ArrayList<>())
                        .add(Map.entry(i, change));
            }
        }
        byField.forEach((field, changes) -> {
            boolean growing = changes.size() >= GROWING
                    && IntStream.range(1, changes.size())
                            .allMatch(i -> sizeOf(changes.get(i)) > sizeOf(changes.get(i - 1)));
            if (growing) {
                counters.add(field);
            }
            for (int i = 0; i < changes.size(); i++) {
                int position = changes.get(i).getKey();
                StateChange change = changes.get(i).getValue();
                SelectedTest setter = results.get(position).test();
                if (!change.first()) {
                    changed.computeIfAbsent(setter, key -> new TreeSet<>()).add(field);
                }
                if (!growing) {
                    Value value = new Value(field, change.value().hash());
                    int end = i + 1 < changes.size() ? changes.get(i + 1).getKey() + 1 : results.size();
                    setters.computeIfAbsent(value, key -> new LinkedHashSet<>()).add(setter);
                    ranUnder.computeIfAbsent(value, key -> new ArrayList<>()).add(results.subList(position, end));
                    if (!change.first()) {
                        changingFields.add(field);
                    }
                }
            }
        });
    }

    boolean isCounter(String field) {
        return counters.contains(field);
    }

    /** Returns the fields that the test was seen to change. */
    Set<String> fieldsChangedBy(SelectedTest test) {
        return changed.getOrDefault(test, Set.of());
    }

    /** Returns the other tests that leave a value in one of the fields which this one leaves too. */
    List<SelectedTest> sameValueSetters(SelectedTest test, Collection<String> fields) {
        return setters.entrySet().stream()
                .filter(entry -> fields.contains(entry.getKey().field())
                        && entry.getValue().contains(test))
                .flatMap(entry -> entry.getValue().stream())
                .filter(other -> !other.equals(test))
                .distinct()
                .toList();
    }

    /** Returns one suspect for each value. Those of fields with few values come first; the seed orders equals. */
    List<Suspect> ranked(List<SelectedTest> tests, Random random) {
        Map<String, Long> valueCounts =
                setters.keySet().stream().collect(Collectors.groupingBy(Value::field, Collectors.counting()));
        Map<SelectedTest, Suspect> suspects = new LinkedHashMap<>();
        setters.forEach((value, setBy) -> {
            if (changingFields.contains(value.field())) {
                Set<SelectedTest> unexposed = new HashSet<>(tests);
                ranUnder.getOrDefault(value, List.of())
                        .forEach(span -> span.forEach(result -> unexposed.remove(result.test())));
                SelectedTest test = setBy.stream()
                        .filter(suspects::containsKey)
                        .findFirst()
                        .orElse(setBy.iterator().next());
                int valueCount = valueCounts.getOrDefault(value.field(), 0L).intValue();
                if (!unexposed.isEmpty()) {
                    suspects.merge(
                            test,
                            new Suspect(test, new HashSet<>(Set.of(value.field())), unexposed, valueCount),
                            Suspects::merge);
                }
            }
        });
        List<Suspect> ranked = new ArrayList<>(suspects.values());
        ranked.removeIf(suspect -> !tests.contains(suspect.test()));
        Collections.shuffle(ranked, random);
        ranked.sort(Comparator.comparingInt(Suspect::valueCount)
                .thenComparing(suspect -> suspect.unexposed().size() < tests.size() / 2));
        return ranked;
    }

    /** Returns the tests of a scan that ran after another had overwritten what the suspect left. */
    static Set<SelectedTest> shielded(Suspect suspect, List<SelectedTest> block, ForkRun scan) {
        Set<SelectedTest> shielded = new HashSet<>();
        boolean overwritten = false;
        for (TestResult result : scan.results()) {
            if (block.contains(result.test())) {
                overwritten = false;
                continue;
            }
            if (overwritten) {
                shielded.add(result.test());
            }
            overwritten |= result.changes().stream()
                    .anyMatch(change -> !change.first() && suspect.fields().contains(change.field()));
        }
        return shielded;
    }

    private static Suspect merge(Suspect first, Suspect second) {
        first.fields().addAll(second.fields());
        first.unexposed().addAll(second.unexposed());
        return new Suspect(
                first.test(), first.fields(), first.unexposed(), Math.min(first.valueCount(), second.valueCount()));
    }

    private static long sizeOf(Map.Entry<Integer, StateChange> change) {
        return change.getValue().value().size();
    }
}
