package dev.belljar.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.internal.build.BuildTool;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NotTriedTest {

    private static final List<Cause> KNOWN = new SimulatedSuite().causes();

    @Test
    void eachCauseThatWasNotAskedForIsNamedWithTheWayToTryIt() {
        assertThat(sentences("order,toy", 2, false))
                .startsWith(
                        "Not tried: other locales, time zones, charsets and the like. Add machine to belljar.hunt, or set it to everything.");
        assertThat(sentences("everything", 2, false))
                .singleElement()
                .asString()
                .contains("other orders together with variations", "belljar.hunt.with");
        assertThat(sentences("machine,toy", 2, false))
                .singleElement()
                .asString()
                .contains("Add order");
    }

    @Test
    void aFilterHidesCulprits() {
        assertThat(List.of(sentences("everything", 1, false), sentences("everything", 2, true)))
                .allSatisfy(each ->
                        assertThat(each).hasSize(2).last().asString().contains("has not selected", "hunt without it"));
    }

    private static List<String> sentences(String causes, int classes, boolean filtered) {
        SimulatedSuite suite = new SimulatedSuite();
        IntStream.range(0, classes).forEach(number -> suite.add("C" + number, SimulatedSuite.NOTHING));
        BuildTool tool = (BuildTool) Proxy.newProxyInstance(
                BuildTool.class.getClassLoader(),
                new Class<?>[] {BuildTool.class},
                (proxy, method, arguments) -> filtered);
        return NotTried.sentences(KNOWN, SimulatedSuite.settings(Map.of("belljar.hunt", causes)), suite.orders(), tool);
    }
}
