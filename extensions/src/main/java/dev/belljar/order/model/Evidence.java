package dev.belljar.order.model;

import java.util.List;
import java.util.Optional;

/**
 * Through which state culprits reach a victim.
 *
 * @param state the fields that were shown to carry the effect, or the factors of a machine
 * @param changes what the culprits change in {@code state}, the most telling first
 * @param isInitialValue whether the culprits do not change the state, but make its class begin with another value
 */
public record Evidence(
        List<String> state,
        List<StateChange> changes,
        boolean isInitialValue,
        Optional<Trace.SourceLine> writtenAt,
        Optional<Trace.SourceLine> readAt) {

    public static final Evidence NONE = ofState(List.of());

    public static Evidence ofState(List<String> state) {
        return new Evidence(state, List.of(), false, Optional.empty(), Optional.empty());
    }

    /** The values and the lines are those of one case. Only the fields hold for all. */
    public Evidence forOtherCase() {
        return new Evidence(state, List.of(), isInitialValue, Optional.empty(), Optional.empty());
    }
}
