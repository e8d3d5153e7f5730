package dev.belljar.order;

import static dev.belljar.order.StateChange.Phase.CLASS_SET_UP;
import static dev.belljar.order.StateChange.Phase.CLASS_TEAR_DOWN;
import static dev.belljar.order.StateChange.Phase.TEST;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class TraceTest {

    private static final Subject VICTIM = subject("V", "reads");
    private static final Subject CAUSE = subject("C", "writes");

    private final Suspects suspects = new Suspects();

    @Test
    void namesTheFieldsOfClassesThatTheVictimHadLoaded() {
        assertThat(trace(CAUSE, false, changed("log", TEST), seen("own"), changed("own", TEST)))
                .isEqualTo(new Trace(List.of("C#writes"), List.of("log")));
    }

    @Test
    void blamesTheClassForWhatOnlyItsOwnCodeChanged() {
        assertThat(trace(CAUSE, false, changed("log", CLASS_TEAR_DOWN)))
                .isEqualTo(new Trace(List.of("C"), List.of("log")));
        assertThat(trace(subject("V", "sibling"), true, changed("log", CLASS_SET_UP))
                        .culprits())
                .containsExactly("V#sibling");
    }

    @Test
    void whereBothChangedSomethingTheNeighboursDecide() {
        assertThat(trace(CAUSE, true, changed("log", CLASS_SET_UP), changed("last", TEST)))
                .isEqualTo(new Trace(List.of("C"), List.of("log")));
        assertThat(trace(CAUSE, false, changed("log", CLASS_SET_UP), changed("last", TEST)))
                .isEqualTo(new Trace(List.of("C#writes"), List.of("last", "log")));
    }

    @Test
    void fallsBackOnWhatTheCauseChangedInTheFirstScans() {
        suspects.learnFrom(new Trial(
                ForkPlan.Mode.SCANNING,
                List.of(result(CAUSE, changed("log", TEST), changed("elsewhere", TEST), seen("last")))));

        assertThat(trace(CAUSE, false).state()).containsExactly("log");
    }

    @Test
    void aTestThatBreaksItselfIsTracedToItsFirstRun() {
        Trial scan = new Trial(
                ForkPlan.Mode.SCANNING, List.of(result(VICTIM, seen("other"), changed("used", TEST)), result(VICTIM)));

        assertThat(Trace.of(scan, VICTIM, List.of(VICTIM), suspects, cause -> false)
                        .state())
                .containsExactly("used");
    }

    private Trace trace(Subject cause, boolean anyWillDo, StateChange... changes) {
        Trial scan = new Trial(
                ForkPlan.Mode.SCANNING,
                List.of(
                        result(VICTIM, seen("log"), seen("last")),
                        result(subject("X", "other"), changed("foreign", TEST)),
                        result(cause, changes)));
        return Trace.of(scan, VICTIM, List.of(cause), suspects, each -> anyWillDo);
    }

    private static Result result(Subject subject, StateChange... changes) {
        return new Result(subject, Result.Verdict.PASSED, "", List.of(changes));
    }

    private static StateChange changed(String field, StateChange.Phase phase) {
        return new StateChange(field, new Fingerprint(1, 1), false, phase);
    }

    private static StateChange seen(String field) {
        return new StateChange(field, new Fingerprint(0, 0), true, TEST);
    }

    private static Subject subject(String className, String method) {
        return new Subject(
                UniqueId.forEngine("engine").append("class", className).append("method", method), className, method);
    }
}
