package dev.belljar.order;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Through which state culprits reach a victim.
 *
 * @param culprits a class stands in place of its test if class-level code does the harm
 */
record Trace(List<String> culprits, List<String> state) {

    private static final int MOST_FIELDS = 10;

    /** The scan ran the victim and then the causes. */
    static Trace of(
            Trial scan,
            Subject victim,
            List<Subject> causes,
            Suspects suspects,
            Predicate<Subject> anyOfItsClassWillDo) {
        List<Result> results = scan.results();
        int victimAt = results.stream().map(Result::subject).toList().indexOf(victim);
        Set<String> loadedByVictim = results.subList(0, victimAt + 1).stream()
                .flatMap(result -> result.changes().stream())
                .map(StateChange::field)
                .collect(Collectors.toSet());
        Set<String> loadedLater = new HashSet<>();
        Set<String> culprits = new LinkedHashSet<>();
        Set<String> state = new TreeSet<>();
        for (Subject cause : causes) {
            List<StateChange> changes = results.subList(victimAt + 1, results.size()).stream()
                    .filter(result -> result.subject().equals(cause))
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
        return new Trace(
                List.copyOf(culprits), state.stream().limit(MOST_FIELDS).toList());
    }
}
