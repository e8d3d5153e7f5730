package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.running.TestSources;
import dev.belljar.internal.scope.ObservedBy;
import dev.belljar.internal.scope.RunsInChildJvm;
import dev.belljar.internal.scope.Scope;
import dev.belljar.jvm.internal.NodeIds;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** What the launcher is going to run inside one class. An extension hears of each test only when its turn has come. */
final class PlannedTests {

    private final List<String> ids = new ArrayList<>();
    private final Scope host;

    /** The class's own methods, except those that come right after something with another child. */
    private final Map<String, Method> followers = new HashMap<>();

    private boolean leftOutAny;
    private boolean hasTests;

    /** Knows nothing under {@code EngineTestKit}, which has no plan. */
    PlannedTests(Scope host) {
        this.host = host;
        String id = host.context().getUniqueId();
        if (host.kind() == Scope.Kind.CLASS) {
            RunningPlans.planOf(id)
                    .ifPresent(plan -> addChildren(plan, plan.getTestIdentifier(UniqueId.parse(id)), true));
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

    /**
     * Returns the methods that the child need not wait with, so that it runs the next test while the parent reports the last. Nothing
     * in the parent can disable them, prepare something for them or watch their files, and the class holds their locks. In a parallel run
     * there are none, because a failure elsewhere may cancel the run at any moment.
     */
    List<String> certain() {
        boolean watched = host.annotations().has(ObservedBy.class)
                || host.run()
                        .settings()
                        .get("belljar.leaks")
                        .filter(mode -> !mode.value().equalsIgnoreCase("off"))
                        .isPresent();
        if (watched
                || host.run().parallel()
                || host.run().build().picksInvocations()
                || TestInstanceNeed.ofClasses(host) != TestInstanceNeed.NONE) {
            return List.of();
        }
        return followers.entrySet().stream()
                .filter(method -> Invocations.isSameInEachJvm(method.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void addChildren(TestPlan plan, TestIdentifier container, boolean ofHost) {
        boolean afterOtherChild = false;
        for (TestIdentifier child : plan.getChildren(container)) {
            AnnotatedElement element =
                    child.getSource().flatMap(TestSources::elementOf).orElse(null);
            boolean elsewhere = element != null && AnnotationLookup.of(element).has(RunsInChildJvm.class);
            if (!elsewhere) {
                String id = NodeIds.of(child.getUniqueId());
                ids.add(id);
                if (ofHost && !afterOtherChild && element instanceof Method method) {
                    followers.put(id, method);
                }
                hasTests |= plan.getChildren(child).isEmpty();
                addChildren(plan, child, false);
            }
            leftOutAny |= elsewhere;
            afterOtherChild = elsewhere;
        }
    }
}
