package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Observation;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A finding that is still growing. */
final class Cause {

    private final Finding.Kind kind;
    private final boolean together;
    private final Evidence evidence;
    private final List<Finding.Case> cases = new ArrayList<>();
    private final Map<SelectedTest, Set<String>> culpritsByVictim = new HashMap<>();
    private final Set<String> culprits = new HashSet<>();

    Cause(Finding.Kind kind, boolean together, Evidence evidence) {
        this.kind = kind;
        this.together = together;
        this.evidence = evidence;
    }

    Finding.Kind kind() {
        return kind;
    }

    Finding.Case example() {
        return cases.get(0);
    }

    void add(Finding.Case seen) {
        cases.add(seen);
        culpritsByVictim
                .computeIfAbsent(seen.victim(), victim -> new HashSet<>())
                .addAll(seen.culprits());
        culprits.addAll(seen.culprits());
    }

    boolean hasVictim(SelectedTest test) {
        return culpritsByVictim.containsKey(test);
    }

    boolean hasCulprit(SelectedTest test) {
        return isAmong(test, culprits);
    }

    /** Whether the cause lies in the leaf, or in one that differs from it only in its keys. */
    boolean isIn(Leaf leaf) {
        return evidence.state().contains(leaf.field())
                && evidence.changes().get(0).leaf().withAnyKey().equals(leaf.withAnyKey());
    }

    /** Whether the culprit alone is taken to make the victim fail. */
    boolean isHarmed(SelectedTest culprit, SelectedTest victim, boolean exactly) {
        return kind == Finding.Kind.POLLUTED
                && !together
                && hasVictim(victim)
                && isAmong(culprit, culpritsOf(victim, exactly));
    }

    /** To be exact is to count only the culprits that were seen to affect this very victim. */
    boolean explains(Observation failure, boolean exactly) {
        SelectedTest victim = failure.test();
        return hasVictim(victim)
                && switch (kind) {
                    case POLLUTED ->
                        together
                                ? isCausedBy(failure.testsBefore())
                                : failure.testsBefore().stream().anyMatch(test -> isHarmed(test, victim, exactly));
                    // If it has been set up and fails in another way, something else has broken it.
                    case NEEDS_SETUP ->
                        !isCausedBy(failure.testsBefore())
                                || cases.stream()
                                        .anyMatch(each -> each.victim().equals(victim)
                                                && failure.result().failsLike(each.failure()));
                    case NOT_REPEATABLE -> failure.testsBefore().contains(victim);
                    default -> true;
                };
    }

    boolean isCausedBy(List<SelectedTest> tests) {
        if (!together) {
            return tests.stream().anyMatch(this::hasCulprit);
        }
        Set<String> missing = new HashSet<>(culprits);
        tests.forEach(test -> missing.removeAll(Set.copyOf(List.of(test.name(), test.className()))));
        return missing.isEmpty();
    }

    /**
     * Whether a new case has this cause. One field may hold many things that have nothing to do with each other, so the two must also
     * share a test or a part of the field.
     */
    boolean covers(FieldSearch search, boolean takesAll, List<String> names) {
        if (kind != search.question().kind()) {
            return false;
        }
        if (together || takesAll || evidence.state().isEmpty() || search.state().isEmpty()) {
            return together == takesAll
                    && evidence.state().equals(search.state())
                    && culprits.equals(Set.copyOf(names));
        }
        boolean sharesTest = hasVictim(search.question().victim()) || !Collections.disjoint(culprits, names);
        return evidence.state().containsAll(search.state())
                && (isIn(search.changes().get(0).leaf())
                        || (sharesTest && evidence.state().size() == 1));
    }

    Finding toFinding(String remark) {
        return Finding.of(kind, together, evidence, cases, remark);
    }

    private Set<String> culpritsOf(SelectedTest victim, boolean exactly) {
        return exactly ? culpritsByVictim.getOrDefault(victim, Set.of()) : culprits;
    }

    private static boolean isAmong(SelectedTest test, Set<String> names) {
        return names.contains(test.className()) || names.contains(test.name());
    }
}
