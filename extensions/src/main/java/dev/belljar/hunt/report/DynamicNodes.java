package dev.belljar.hunt.report;

import dev.belljar.internal.report.BuildConsole;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;

/** Adds tests and containers below the hunt's engine while it runs. This class uses nothing that JUnit Platform 1.3 lacks. */
public record DynamicNodes(TestDescriptor root, EngineExecutionListener listener, BuildConsole console) {

    private static final String REPORTED_CLASS = "dev.belljar.order.Hunt";

    /** Runs the hunt, and reports its results. Build tools file them under a class, which is open for as long as it runs. */
    public void report(Supplier<List<ReportedTest>> work) {
        TestDescriptor hunt =
                add(root, "Hunt", "Hunt", ClassSource.from(REPORTED_CLASS), TestDescriptor.Type.CONTAINER);
        listener.executionStarted(hunt);
        List<ReportedTest> results;
        try {
            results = work.get();
        } catch (RuntimeException e) {
            results = List.of(ReportedTest.couldNotRun(e));
        }
        for (ReportedTest result : results) {
            TestDescriptor test = add(hunt, result.title(), result.title(), null, TestDescriptor.Type.TEST);
            listener.executionStarted(test);
            listener.executionFinished(
                    test,
                    result.failure() == null
                            ? TestExecutionResult.successful()
                            : TestExecutionResult.failed(console.shown(result.title(), result.failure())));
        }
        listener.executionFinished(hunt, TestExecutionResult.successful());
    }

    public void report(ReportedTest result) {
        report(() -> List.of(result));
    }

    public TestDescriptor add(
            TestDescriptor parent,
            String title,
            String reportingName,
            @Nullable TestSource source,
            TestDescriptor.Type type) {
        UniqueId id = parent.getUniqueId()
                .append(
                        parent.isRoot() ? "hunt" : "finding",
                        "#" + (parent.getChildren().size() + 1));
        TestDescriptor node = new AbstractTestDescriptor(id, title, source) {
            @Override
            public Type getType() {
                return type;
            }

            @Override
            public String getLegacyReportingName() {
                return reportingName;
            }
        };
        parent.addChild(node);
        listener.dynamicTestRegistered(node);
        return node;
    }
}
