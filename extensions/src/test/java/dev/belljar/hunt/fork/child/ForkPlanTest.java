package dev.belljar.hunt.fork.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.UniqueId;

class ForkPlanTest {

    @Test
    void aPlanSurvivesItsFile(@TempDir Path folder) throws IOException {
        ForkPlan plan = new ForkPlan(
                true,
                false,
                303,
                List.of(
                        new ForkPlan.Run(
                                List.of(List.of(id("A", "a()"), id("A", "ü\n()")), List.of(id("B", "test()"))),
                                Probe.NONE,
                                List.of()),
                        new ForkPlan.Run(
                                List.of(List.of(id("A", "a()"))),
                                Probe.SCAN
                                        .undoing(List.of(Leaf.of("A.x")), 2)
                                        .markingAfter(1)
                                        .readBy("initialiser of A")
                                        .focusedOn(new Leaf("A.y", "[\"k\"]")),
                                List.of("pause a b", "other"))),
                List.of(List.of(id("C", "c[1.5]"))),
                Map.of("a b", "=\\"),
                Map.of("p", "語\ud800".repeat(40_000)),
                new ProjectCode(List.of("x", "y"), true),
                Path.of("aside"));
        plan.write(folder.resolve("plan"));

        assertThat(ForkPlan.read(folder.resolve("plan"))).isEqualTo(plan);
    }

    private static UniqueId id(String className, String method) {
        return UniqueId.forEngine("junit-jupiter").append("class", className).append("method", method);
    }
}
