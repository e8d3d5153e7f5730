package dev.belljar.hunt.model;

import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Through which state a cause reaches a victim.
 *
 * @param state the state that was shown to carry the effect, or the variations that have it
 * @param changes what the culprits change in {@code state}, the most telling first
 * @param initialiser the initialiser that has read the state, or has set it up
 * @param secrets values that the failure's message must not show
 */
public record Evidence(
        Basis basis,
        List<String> state,
        List<StateChange> changes,
        Optional<String> initialiser,
        Optional<Trace.SourceLine> writtenAt,
        Optional<Trace.SourceLine> readAt,
        Set<String> secrets,
        Optional<Details> details) {

    /** For a finding whose fields have not been looked for. */
    public static final Evidence NONE = of(Basis.NOT_SOUGHT, List.of(), List.of());

    public enum Basis {
        NOT_SOUGHT,
        CHANGE,
        /** The state is a table that was not set back, but that has answered the victim otherwise. */
        OTHER_ANSWERS,
        /** The state is a library's own business. */
        CHANGE_IN_LIBRARY,
        /** The culprits decide when an initialiser runs. */
        FIRST_USE,
        /** The victim reads the state, tests write it, and no fork can set it back. */
        LASTING
    }

    public static Evidence of(Basis basis, List<String> state, List<StateChange> changes) {
        return new Evidence(
                basis,
                state,
                changes,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Set.of(),
                Optional.empty());
    }

    public static Evidence of(Variations variations) {
        return of(Basis.NOT_SOUGHT, variations.texts(), List.of());
    }

    /** The values and the lines are those of one case. Only the fields hold for all. */
    public Evidence forOtherCase() {
        return new Evidence(
                basis, state, List.of(), initialiser, Optional.empty(), Optional.empty(), secrets, Optional.empty());
    }

    public Evidence with(Details own) {
        return new Evidence(basis, state, changes, initialiser, writtenAt, readAt, secrets, Optional.of(own));
    }
}
