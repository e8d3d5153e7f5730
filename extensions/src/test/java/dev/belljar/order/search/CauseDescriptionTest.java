package dev.belljar.order.search;

import static dev.belljar.order.model.StateChange.Phase.CLASS_SET_UP;
import static dev.belljar.order.model.StateChange.Phase.CLASS_TEAR_DOWN;
import static dev.belljar.order.model.StateChange.Phase.TEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.model.Fingerprint;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.StateChange;
import dev.belljar.order.model.TestResult;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class CauseDescriptionTest {

    private static final SelectedTest VICTIM = test("V", "reads");
    private static final SelectedTest CAUSE = test("C", "writes");

    private final Suspects suspects = new Suspects();

    @Test
    void namesTheFieldsOfClassesThatTheVictimHadLoaded() {
        assertThat(describe(CAUSE, false, changed("log", TEST), seen("own"), changed("own", TEST)))
                .isEqualTo(new CauseDescription(List.of("C#writes"), List.of("log")));
    }

    @Test
    void blamesTheClassForWhatOnlyItsOwnCodeChanged() {
        assertThat(describe(CAUSE, false, changed("log", CLASS_TEAR_DOWN)))
                .isEqualTo(new CauseDescription(List.of("C"), List.of("log")));
        assertThat(describe(test("V", "sibling"), true, changed("log", CLASS_SET_UP))
                        .culprits())
                .containsExactly("V#sibling");
    }

    @Test
    void whereBothChangedSomethingTheNeighboursDecide() {
        assertThat(describe(CAUSE, true, changed("log", CLASS_SET_UP), changed("last", TEST)))
                .isEqualTo(new CauseDescription(List.of("C"), List.of("log")));
        assertThat(describe(CAUSE, false, changed("log", CLASS_SET_UP), changed("last", TEST)))
                .isEqualTo(new CauseDescription(List.of("C#writes"), List.of("last", "log")));
    }

    @Test
    void fallsBackOnWhatTheCauseChangedInTheFirstScans() {
        suspects.learnFrom(new ForkRun(
                ForkMode.SCANNING,
                List.of(result(CAUSE, changed("log", TEST), changed("elsewhere", TEST), seen("last")))));

        assertThat(describe(CAUSE, false).state()).containsExactly("log");
    }

    @Test
    void aTestThatBreaksItselfIsTracedToItsFirstRun() {
        ForkRun scan = new ForkRun(
                ForkMode.SCANNING, List.of(result(VICTIM, seen("other"), changed("used", TEST)), result(VICTIM)));

        assertThat(CauseDescription.fromScan(scan, VICTIM, List.of(VICTIM), suspects, cause -> false)
                        .state())
                .containsExactly("used");
    }

    private CauseDescription describe(SelectedTest cause, boolean anyWillDo, StateChange... changes) {
        ForkRun scan = new ForkRun(
                ForkMode.SCANNING,
                List.of(
                        result(VICTIM, seen("log"), seen("last")),
                        result(test("X", "other"), changed("foreign", TEST)),
                        result(cause, changes)));
        return CauseDescription.fromScan(scan, VICTIM, List.of(cause), suspects, each -> anyWillDo);
    }

    private static TestResult result(SelectedTest test, StateChange... changes) {
        return new TestResult(test, TestResult.Verdict.PASSED, "", List.of(changes));
    }

    private static StateChange changed(String field, StateChange.Phase phase) {
        return new StateChange(field, new Fingerprint(1, 1), false, phase);
    }

    private static StateChange seen(String field) {
        return new StateChange(field, new Fingerprint(0, 0), true, TEST);
    }

    private static SelectedTest test(String className, String method) {
        return new SelectedTest(
                UniqueId.forEngine("engine").append("class", className).append("method", method), className, method);
    }
}
