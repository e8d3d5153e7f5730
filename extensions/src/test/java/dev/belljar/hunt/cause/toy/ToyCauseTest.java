package dev.belljar.hunt.cause.toy;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.failsWith;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedState;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.fork.ForkRunner;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.tests.Discovery;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.report.FindingReport;
import dev.belljar.hunt.settings.HuntSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a cause gets for one package and one line in a list. */
class ToyCauseTest {

    private final SimulatedSuite suite = new SimulatedSuite().hunting("everything");

    @Test
    void itsFailuresAreNarrowedConfirmedAndReportedBesideThoseOfOtherCauses() {
        suite.add("A", NOTHING, ToyCauseTest::mindsFive, needs("log", 0))
                .add("B", sets("log", 1), failsWith("locale=tr-TR"), ToyCauseTest::mindsFive);

        SimulatedHunt hunt = suite.search(0);

        assertThat(hunt.described())
                .containsExactlyInAnyOrder(
                        "polluted [B#t0] [A#t2] [log]",
                        "machine-dependent [] [B#t1] [locale=tr-TR]",
                        "option-dependent [] [A#t1, B#t2] [options=5-5]");
        assertThat(new FindingReport(hunt.findings().get(2), hunt.lab().names(), "mvn test")
                        .toFailure()
                        .failure())
                .hasMessage("""
                        A#t1 and 1 more fail with options=5-5
                            varied    failed with options=5-5
                            victims   2: A#t1, B#t2
                            failure   failed
                            runs      failed 6 of 6 with, 0 of 6 without
                            fix       Support option 5.
                            replay    mvn test""");
    }

    @Test
    void itsVariationCombinesWithAnOrder() {
        suite.add("A", NOTHING, sets("warm", 1), NOTHING).add("B", state -> mindsFive(state) || state.get("warm") == 0);

        assertThat(suite.search(0).titles()).containsExactly("B#t0 fails with options=5-5 after A#t1");
    }

    @Test
    void theSettingsKnowItsNameItsKindAndItsVariations() {
        HuntSettings settings = SimulatedSuite.settings(
                Map.of("belljar.hunt", "toy, order", "belljar.hunt.ignore", "option-dependent:Old*, options=1-1"));

        assertThat(settings.causes()).containsExactly("order", "toy");
        assertThat(settings.ignored().covers("option-dependent", "OldTest#a")).isTrue();
        assertThat(settings.ignored().covers(new ToyCause.Window(1, 1))).isTrue();
        assertThat(SimulatedSuite.variations("locale=de-DE,options=2-3").options())
                .contains("-Duser.language=de", "-Dtoy.options=2-3");
    }

    @Test
    @Tag("forks")
    void realForksGetItsVariation() {
        TestOrders orders = Discovery.ordersOf(Fixture.class);
        HuntSettings settings = SimulatedSuite.settings(Map.of());
        try (ForkRunner forks = ForkRunner.open(orders, Map.of(), List.of(), settings, Path.of("target/belljar"))) {
            Lab lab = new Lab(forks, orders, settings, Focus.ALL, text -> {});
            Agenda agenda = Agenda.forSuite(lab, List.of(new ToyCause()));

            agenda.run(() -> {});

            assertThat(new SimulatedHunt(lab, agenda).titles())
                    .containsExactly("ToyCauseTest$Fixture#test fails with options=2-2");
        }
    }

    private static boolean mindsFive(SimulatedState state) {
        return !ToyCause.isOn(5, state.property(ToyCause.PROPERTY));
    }

    static class Fixture {
        @Test
        void test() {
            assertThat(ToyCause.isOn(2, System.getProperty(ToyCause.PROPERTY))).isFalse();
        }
    }
}
