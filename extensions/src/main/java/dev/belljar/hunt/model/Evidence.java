package dev.belljar.hunt.model;

import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import java.util.List;
import java.util.Optional;

/**
 * Through which state a cause reaches a victim.
 *
 * @param state the fields that were shown to carry the effect, or the variations that have it
 * @param changes what the culprits change in {@code state}, the most telling first
 */
public record Evidence(
        Basis basis,
        List<String> state,
        List<StateChange> changes,
        Optional<Trace.SourceLine> writtenAt,
        Optional<Trace.SourceLine> readAt) {

    /** For a finding whose fields have not been looked for. */
    public static final Evidence NONE = of(Basis.NOT_SOUGHT, List.of(), List.of());

    public enum Basis {
        NOT_SOUGHT,
        CHANGE,
        /** The culprits do not change the state, but make its class begin with another value. */
        INITIAL_VALUE
    }

    public static Evidence of(Basis basis, List<String> state, List<StateChange> changes) {
        return new Evidence(basis, state, changes, Optional.empty(), Optional.empty());
    }

    public static Evidence of(Variations variations) {
        return of(Basis.NOT_SOUGHT, variations.texts(), List.of());
    }

    /** The values and the lines are those of one case. Only the fields hold for all. */
    public Evidence forOtherCase() {
        return of(basis, state, List.of());
    }
}
