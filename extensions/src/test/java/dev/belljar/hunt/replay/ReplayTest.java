package dev.belljar.hunt.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.TestSelector;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

class ReplayTest {

    /** A known tool whose command is just what it was asked for. */
    private static final BuildTool TOOL = (BuildTool) Proxy.newProxyInstance(
            BuildTool.class.getClassLoader(),
            new Class<?>[] {BuildTool.class},
            (proxy, method, arguments) ->
                    method.getName().equals("isKnown") ? (Object) true : arguments[0] + " " + arguments[1]);

    @Test
    void aTestOfJUnit4IsSelectedByItself() {
        assertThat(commandFor("[engine:junit-vintage]/[runner:CartTest]/[test:adds(CartTest)]"))
                .isEqualTo(List.of(new TestSelector("CartTest", "adds")) + " {}");
    }

    @Test
    void aTestInASuiteOfJUnit4IsSelectedThroughTheSuiteWhoseSetUpItMayNeed() {
        assertThat(commandFor("[engine:junit-vintage]/[runner:All]/[test:CartTest]/[test:adds(CartTest)]"))
                .isEqualTo(List.of(new TestSelector("All", null)) + " {belljar.hunt.replay=CartTest#adds}");
    }

    @Test
    void aLongSequenceNamesEachClassOnceAndVariationsComeBesideIt() {
        SimulatedSuite.Body[] five =
                Collections.nCopies(5, SimulatedSuite.NOTHING).toArray(SimulatedSuite.Body[]::new);
        List<SelectedTest> tests =
                new SimulatedSuite().add("A", five).add("B", five).orders().normal();
        Finding.Case seen = new Finding.Case(List.of(), tests.get(9), "", tests)
                .with(SimulatedSuite.variations("locale=tr-TR"), Variations.NONE);

        assertThat(Replay.command(seen, Map.of(), TOOL))
                .endsWith(
                        "{belljar.hunt.replay=A#t0,#t1,#t2,#t3,#t4,B#t0,#t1,#t2,#t3,#t4, belljar.hunt.with=locale=tr-TR}");
    }

    private static String commandFor(String id) {
        SelectedTest test = new SelectedTest(UniqueId.parse(id), "CartTest", "adds");
        return Replay.command(new Finding.Case(List.of(), test, "", List.of(test)), Map.of(), TOOL);
    }
}
