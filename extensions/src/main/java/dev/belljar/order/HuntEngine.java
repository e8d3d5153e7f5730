package dev.belljar.order;

import dev.belljar.internal.Reports;
import dev.belljar.internal.Settings;
import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** Runs the hunt, and reports each finding as a failed test. Unless a hunt is asked for it has no tests. */
public final class HuntEngine implements TestEngine {

    public HuntEngine() {}

    @Override
    public String getId() {
        return "belljar-hunt";
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        return HuntDescriptor.discover(request.getConfigurationParameters(), id);
    }

    @Override
    public void execute(ExecutionRequest request) {
        HuntDescriptor root = (HuntDescriptor) request.getRootTestDescriptor();
        EngineExecutionListener listener = request.getEngineExecutionListener();
        listener.executionStarted(root);
        if (root.problem != null || root.catalogue().isPresent()) {
            // Build tools file results under a class.
            TestDescriptor hunt = start(root, "Hunt", ClassSource.from(Hunt.class), listener);
            try {
                report(hunt, outcomes(root, request.getConfigurationParameters()), listener);
            } catch (RuntimeException | IOException e) {
                report(hunt, Map.of("the hunt could not run", TestExecutionResult.failed(e)), listener);
            }
            listener.executionFinished(hunt, TestExecutionResult.successful());
        }
        listener.executionFinished(root, TestExecutionResult.successful());
    }

    private static Map<String, TestExecutionResult> outcomes(HuntDescriptor root, ConfigurationParameters parameters)
            throws IOException {
        if (root.problem != null) {
            throw root.problem;
        }
        Settings settings = new Settings(parameters::get);
        Path file = Reports.folder(settings).resolve("hunt.json");
        HuntReport report = Hunt.run(root.catalogue().orElseThrow(), HuntSettings.from(settings), parameters);
        report.print(file);
        Map<String, TestExecutionResult> outcomes = new LinkedHashMap<>();
        report.failures().forEach(text -> {
            AssertionError failure = new AssertionError(text);
            failure.setStackTrace(new StackTraceElement[0]);
            outcomes.put("finding " + (outcomes.size() + 1), TestExecutionResult.failed(failure));
        });
        try {
            Reports.write(file, report.json());
        } catch (IOException e) {
            outcomes.put(
                    "hunt.json is written",
                    TestExecutionResult.failed(new IOException(
                            "Cannot write " + file + ". Set belljar.reports to a folder that can be written.", e)));
        }
        return outcomes.isEmpty() ? Map.of(report.headline(), TestExecutionResult.successful()) : outcomes;
    }

    private static void report(
            TestDescriptor hunt, Map<String, TestExecutionResult> outcomes, EngineExecutionListener listener) {
        outcomes.forEach((title, result) -> listener.executionFinished(start(hunt, title, null, listener), result));
    }

    private static TestDescriptor start(
            TestDescriptor parent, String title, @Nullable ClassSource source, EngineExecutionListener listener) {
        UniqueId id = parent.getUniqueId()
                .append(
                        source == null ? "finding" : "hunt",
                        "#" + (parent.getChildren().size() + 1));
        TestDescriptor node = new AbstractTestDescriptor(id, title, source) {
            @Override
            public Type getType() {
                return source == null ? Type.TEST : Type.CONTAINER;
            }
        };
        parent.addChild(node);
        listener.dynamicTestRegistered(node);
        listener.executionStarted(node);
        return node;
    }
}
