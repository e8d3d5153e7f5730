package dev.belljar.hunt.replay;

import dev.belljar.hunt.fork.Transcript;
import dev.belljar.hunt.fork.sequence.JUnit4Cases;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/** Reports what forks have run as if the build had: each class with its methods, and each failure as it was thrown. */
final class ForkedResults {

    private final DynamicNodes nodes;
    private final List<Transcript> transcripts;
    private final Set<SelectedTest> notFound;
    private final Map<SelectedTest, TestResult> results = new HashMap<>();
    private final Map<String, Integer> usesOfNames = new HashMap<>();

    ForkedResults(DynamicNodes nodes, List<Transcript> transcripts, Set<SelectedTest> notFound) {
        this.nodes = nodes;
        this.transcripts = transcripts;
        this.notFound = notFound;
        transcripts.stream()
                .flatMap(each -> each.run().results().stream())
                .forEach(result ->
                        results.merge(result.test(), result, (first, second) -> first.failed() ? first : second));
    }

    void report(List<SelectedTest> tests) {
        transcripts.forEach(each -> BuildConsole.relay(each.output(), false));
        tests.stream()
                .distinct()
                .collect(Collectors.groupingBy(SelectedTest::className, LinkedHashMap::new, Collectors.toList()))
                .forEach((className, ofClass) -> {
                    TestDescriptor type = nodes.add(
                            nodes.root(),
                            Names.withoutPackage(className),
                            className,
                            ClassSource.from(className),
                            TestDescriptor.Type.CONTAINER);
                    nodes.listener().executionStarted(type);
                    ofClass.forEach(test -> report(type, test));
                    nodes.listener().executionFinished(type, TestExecutionResult.successful());
                });
    }

    private void report(TestDescriptor type, SelectedTest test) {
        TestResult result = results.get(test);
        if (notFound.contains(test)) {
            fail(type, test, "", new JUnitException(Text.escape(test.name()) + ": " + TestResult.NOT_FOUND));
        } else if (result == null || result.verdict() == TestResult.Verdict.SKIPPED) {
            nodes.listener().executionSkipped(add(type, test, ""), "skipped in the fork");
        } else if (result.passed()) {
            finish(add(type, test, ""), TestExecutionResult.successful());
        } else {
            List<Transcript.Failure> failures =
                    transcripts.stream().flatMap(each -> each.failuresOf(test)).toList();
            failures.forEach(failure -> fail(type, test, Text.escape(failure.invocation()), failure.thrown()));
            if (failures.isEmpty() || result.verdict() != TestResult.Verdict.FAILED) {
                fail(type, test, "", new AssertionError(Text.escape(test.name()) + ": " + result.message()));
            }
        }
    }

    private void fail(TestDescriptor type, SelectedTest test, String invocation, Throwable thrown) {
        finish(add(type, test, invocation), TestExecutionResult.failed(thrown));
    }

    private void finish(TestDescriptor node, TestExecutionResult result) {
        nodes.listener().executionStarted(node);
        nodes.listener().executionFinished(node, result);
    }

    /**
     * Under reruns, Surefire takes a pass and a failure of one name for a flake, and passes. It names a test after its method where it has
     * one, so only a test that is the whole method gets that source.
     */
    private TestDescriptor add(TestDescriptor type, SelectedTest test, String invocation) {
        String own = (Text.escape(JUnit4Cases.nameOf(test.id())
                                .orElseGet(() -> Objects.requireNonNullElse(test.method(), test.className())))
                        + " " + invocation)
                .strip();
        int uses = usesOfNames.merge(test.className() + "#" + own, 1, Integer::sum);
        String name = uses == 1 ? own : own + " (" + uses + ")";
        return nodes.add(
                type,
                name,
                name,
                name.equals(test.method()) ? MethodSource.from(test.className(), name) : null,
                TestDescriptor.Type.TEST);
    }
}
