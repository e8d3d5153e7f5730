package dev.belljar.hunt.model.state;

import java.util.Optional;
import java.util.Set;

/**
 * What a fork saw of shared state while a test was still running.
 *
 * @param changed the state that the test has changed, also if it has restored it before its end
 */
public record Meanwhile(Set<String> changed, Optional<Held> held) {

    public static final Meanwhile NOTHING = new Meanwhile(Set.of(), Optional.empty());

    /**
     * A {@link PlannedHold} that has taken place.
     *
     * @param usesBefore how many uses of any state came before it, which tells which of two holds of a test is the earlier
     * @param changes how often the test has changed the state in all
     */
    public record Held(Optional<Trace.SourceLine> at, int usesBefore, int changes) {}
}
