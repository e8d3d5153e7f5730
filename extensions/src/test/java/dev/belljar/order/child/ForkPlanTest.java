package dev.belljar.order.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ProjectCode;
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
                ForkMode.SCANNING,
                List.of(List.of(id("A", "a()"), id("A", "ü\n()")), List.of(id("B", "test()"))),
                Map.of("a b", "=\\"),
                Map.of("p", "語"),
                new ProjectCode(List.of("x", "y"), List.of("shop.")));
        plan.write(folder.resolve("plan"));

        assertThat(ForkPlan.read(folder.resolve("plan"))).isEqualTo(plan);
    }

    private static UniqueId id(String className, String method) {
        return UniqueId.forEngine("junit-jupiter").append("class", className).append("method", method);
    }
}
