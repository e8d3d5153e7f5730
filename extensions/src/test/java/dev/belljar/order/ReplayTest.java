package dev.belljar.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.TestSelector;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.lang.reflect.Proxy;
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

    private static String commandFor(String id) {
        SelectedTest test = new SelectedTest(UniqueId.parse(id), "CartTest", "adds");
        return Replay.command(new Finding.Case(List.of(), test, "", List.of(test)), Map.of(), TOOL);
    }
}
