package dev.belljar.order.search;

import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Whom a finding names as its culprits, and through which state they reach the victim.
 *
 * @param culprits a class stands in place of its test if class-level code does the harm
 */
record CauseDescription(List<String> culprits, List<String> state) {

    private static final int MOST_FIELDS = 10;

    /** The scan ran the victim and then the causes. */
    static CauseDescription fromScan(
            ForkRun scan,
            SelectedTest victim,
            List<SelectedTest> causes,
            Suspects suspects,
            Predicate<SelectedTest> anyOfItsClassWillDo) {
        List<TestResult> results = scan.results();
        int victimAt = results.stream().map(TestResult::test).toList().indexOf(victim);
        Set<String> loadedByVictim = results.subList(0, victimAt + 1).stream()
                .flatMap(result -> result.changes().stream())
                .map(StateChange::field)
                .collect(Collectors.toSet());
        Set<String> loadedLater = new HashSet<>();
        Set<String> culprits = new LinkedHashSet<>();
        Set<String> state = new TreeSet<>();
        for (SelectedTest cause : causes) {
            List<StateChange> changes = results.subList(victimAt + 1, results.size()).stream()
                    .filter(result -> result.test().equals(cause))
                    .flatMap(result -> result.changes().stream())
                    .toList();
            changes.stream().filter(StateChange::first).forEach(change -> loadedLater.add(change.field()));
            List<StateChange> relevant = changes.stream()
                    .filter(change -> !loadedLater.contains(change.field()) && !suspects.isCounter(change.field()))
                    .toList();
            List<StateChange> ofClass = relevant.stream()
                    .filter(change -> change.phase() != StateChange.Phase.TEST)
                    .toList();
            boolean blameClass = !ofClass.isEmpty()
                    && !cause.className().equals(victim.className())
                    && (ofClass.size() == relevant.size() || anyOfItsClassWillDo.test(cause));
            (blameClass ? ofClass : relevant).forEach(change -> state.add(change.field()));
            culprits.add(blameClass ? cause.className() : cause.name());
        }
        if (state.isEmpty()) {
            // The victim itself may have left the same value, or the order inside its class may be fixed.
            causes.forEach(cause -> suspects.fieldsChangedBy(cause).stream()
                    .filter(loadedByVictim::contains)
                    .forEach(state::add));
        }
        if (state.isEmpty() && causes.contains(victim)) {
            results.stream()
                    .flatMap(result -> result.changes().stream())
                    .filter(change -> !change.first())
                    .forEach(change -> state.add(change.field()));
        }
        return new CauseDescription(
                List.copyOf(culprits), state.stream().limit(MOST_FIELDS).toList());
    }
}
