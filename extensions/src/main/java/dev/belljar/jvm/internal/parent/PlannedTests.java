package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.running.TestSources;
import dev.belljar.internal.scope.RunsInChildJvm;
import dev.belljar.jvm.internal.NodeIds;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** What the launcher is going to run inside one class. An extension hears of each test only when its turn has come. */
final class PlannedTests {

    private final List<String> ids = new ArrayList<>();
    private boolean leftOutAny;
    private boolean hasTests;

    /** Knows nothing under {@code EngineTestKit}, which has no plan. */
    PlannedTests(ExtensionContext host) {
        if (host.getTestMethod().isEmpty()) {
            RunningPlans.planOf(host.getUniqueId())
                    .ifPresent(plan -> addChildren(plan, plan.getTestIdentifier(UniqueId.parse(host.getUniqueId()))));
        }
    }

    /** Returns the nodes that are to run in the class's child, in their order. */
    List<String> ids() {
        return ids;
    }

    /** Whether each test is known to have a child of its own. */
    boolean allRunElsewhere() {
        return leftOutAny && !hasTests;
    }

    private void addChildren(TestPlan plan, TestIdentifier container) {
        for (TestIdentifier child : plan.getChildren(container)) {
            if (child.getSource()
                    .flatMap(TestSources::elementOf)
                    .filter(element -> AnnotationLookup.of(element).has(RunsInChildJvm.class))
                    .isPresent()) {
                leftOutAny = true;
            } else {
                ids.add(NodeIds.of(child.getUniqueId()));
                hasTests |= plan.getChildren(child).isEmpty();
                addChildren(plan, child);
            }
        }
    }
}
