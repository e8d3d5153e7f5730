package dev.belljar.order;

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

    /** A test to run before others, the fields that it changes, and the tests that have not met its values. */
    record Suspect(Subject subject, Set<String> fields, Set<Subject> unexposed, int rivals) {}

    private record Value(String field, long hash) {}

    private final Map<Value, Set<Subject>> setters = new LinkedHashMap<>();
    private final Map<Value, List<List<Result>>> ranUnder = new HashMap<>();
    private final Set<String> volatileFields = new HashSet<>();
    private final Set<String> counters = new HashSet<>();
    private final Map<Subject, Set<String>> changed = new HashMap<>();

    void learnFrom(Trial scan) {
        Map<String, List<Map.Entry<Integer, StateChange>>> byField = new LinkedHashMap<>();
        List<Result> results = scan.results();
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
                Subject setter = results.get(position).subject();
                if (!change.first()) {
                    changed.computeIfAbsent(setter, key -> new TreeSet<>()).add(field);
                }
                if (!growing) {
                    Value value = new Value(field, change.value().hash());
                    int end = i + 1 < changes.size() ? changes.get(i + 1).getKey() + 1 : results.size();
                    setters.computeIfAbsent(value, key -> new LinkedHashSet<>()).add(setter);
                    ranUnder.computeIfAbsent(value, key -> new ArrayList<>()).add(results.subList(position, end));
                    if (!change.first()) {
                        volatileFields.add(field);
                    }
                }
            }
        });
    }

    boolean isCounter(String field) {
        return counters.contains(field);
    }

    /** Returns the fields that the test was seen to change. */
    Set<String> fieldsChangedBy(Subject subject) {
        return changed.getOrDefault(subject, Set.of());
    }

    /** Returns the other tests that leave a value in one of the fields which this one leaves too. */
    List<Subject> twinsOf(Subject subject, Collection<String> fields) {
        return setters.entrySet().stream()
                .filter(entry -> fields.contains(entry.getKey().field())
                        && entry.getValue().contains(subject))
                .flatMap(entry -> entry.getValue().stream())
                .filter(other -> !other.equals(subject))
                .distinct()
                .toList();
    }

    /** Returns one suspect for each value. Those of fields with few values come first; the seed orders equals. */
    List<Suspect> ranked(List<Subject> tests, Random random) {
        Map<String, Long> valueCounts =
                setters.keySet().stream().collect(Collectors.groupingBy(Value::field, Collectors.counting()));
        Map<Subject, Suspect> suspects = new LinkedHashMap<>();
        setters.forEach((value, subjects) -> {
            if (volatileFields.contains(value.field())) {
                Set<Subject> unexposed = new HashSet<>(tests);
                ranUnder.getOrDefault(value, List.of())
                        .forEach(span -> span.forEach(result -> unexposed.remove(result.subject())));
                Subject subject = subjects.stream()
                        .filter(suspects::containsKey)
                        .findFirst()
                        .orElse(subjects.iterator().next());
                int rivals = valueCounts.getOrDefault(value.field(), 0L).intValue();
                if (!unexposed.isEmpty()) {
                    suspects.merge(
                            subject,
                            new Suspect(subject, new HashSet<>(Set.of(value.field())), unexposed, rivals),
                            Suspects::merge);
                }
            }
        });
        List<Suspect> ranked = new ArrayList<>(suspects.values());
        ranked.removeIf(suspect -> !tests.contains(suspect.subject()));
        Collections.shuffle(ranked, random);
        ranked.sort(Comparator.comparingInt(Suspect::rivals)
                .thenComparing(suspect -> suspect.unexposed().size() < tests.size() / 2));
        return ranked;
    }

    /** Returns the tests of a scan that ran after another had overwritten what the suspect left. */
    static Set<Subject> shielded(Suspect suspect, List<Subject> block, Trial scan) {
        Set<Subject> shielded = new HashSet<>();
        boolean overwritten = false;
        for (Result result : scan.results()) {
            if (block.contains(result.subject())) {
                overwritten = false;
                continue;
            }
            if (overwritten) {
                shielded.add(result.subject());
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
                first.subject(), first.fields(), first.unexposed(), Math.min(first.rivals(), second.rivals()));
    }

    private static long sizeOf(Map.Entry<Integer, StateChange> change) {
        return change.getValue().value().size();
    }
}
