package dev.belljar.testkit.order;

import dev.belljar.testkit.Printed;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Collects what a run of a {@link GeneratedSuite} has failed: its tests, also through their classes, and its suites. */
final class RedTests implements TestExecutionListener {

    private static final Pattern TEST = Pattern.compile("^t\\d+");
    private static final Pattern SUITE = Pattern.compile("Case\\d+");

    private final Set<String> red = new TreeSet<>();
    private final Set<TestIdentifier> started = new HashSet<>();
    private TestPlan plan;

    private RedTests() {}

    static Set<String> of(Map<String, String> settings, Class<?>... classes) {
        RedTests listener = new RedTests();
        Printed.by(() -> LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Stream.of(classes)
                                        .map(DiscoverySelectors::selectClass)
                                        .toList())
                                .enableImplicitConfigurationParameters(false)
                                .configurationParameters(settings)
                                .build(),
                        listener));
        return listener.red;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan running) {
        plan = running;
    }

    @Override
    public void executionStarted(TestIdentifier node) {
        started.add(node);
    }

    @Override
    public void executionFinished(TestIdentifier node, TestExecutionResult result) {
        if (result.getStatus() != TestExecutionResult.Status.FAILED) {
            return;
        }
        boolean isSuite = node.getUniqueIdObject().getLastSegment().getType().equals("suite");
        if (isSuite && !Collections.disjoint(started, plan.getChildren(node))) {
            red.add(find(SUITE, node.getDisplayName()).orElseThrow());
            return;
        }
        List<String> tests = Stream.concat(
                        Stream.iterate(
                                node,
                                Objects::nonNull,
                                each -> plan.getParent(each).orElse(null)),
                        plan.getDescendants(node).stream())
                .flatMap(each -> find(TEST, each.getDisplayName()).stream())
                .toList();
        red.addAll(tests);
        if (tests.isEmpty()) {
            // A replay reports the end of a suite by itself. Anything else is unexpected, and stands out.
            String failure =
                    node.getDisplayName() + ": " + result.getThrowable().orElseThrow();
            red.add(
                    node.getDisplayName().contains("engine")
                            ? find(SUITE, failure).orElse(failure)
                            : failure);
        }
    }

    private static Optional<String> find(Pattern name, String text) {
        return name.matcher(text).results().map(match -> match.group()).findFirst();
    }
}
