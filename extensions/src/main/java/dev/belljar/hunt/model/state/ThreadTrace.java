package dev.belljar.hunt.model.state;

import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.hunt.model.threads.Point;
import java.util.List;
import java.util.Optional;

/**
 * What a fork saw of one test's threads.
 *
 * @param points where a pause might matter, in the order in which threads came there. Only a fork that is asked for them looks
 * @param waitsBriefly whether the test's own thread has slept, or has waited with a short timeout
 */
public record ThreadTrace(List<Point> points, boolean waitsBriefly, Optional<Paused> paused) {

    public static final ThreadTrace NONE = new ThreadTrace(List.of(), false, Optional.empty());

    /**
     * The lines of a pause that has taken place.
     *
     * @param at missing if the thread had not come to the project's code yet
     * @param handedOver where the paused thread had got its work from
     * @param ranOut the last sleep or timeout that ended during the pause
     */
    public record Paused(Optional<SourceLine> at, Optional<SourceLine> handedOver, Optional<SourceLine> ranOut) {}
}
