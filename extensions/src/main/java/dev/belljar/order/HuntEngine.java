package dev.belljar.order;

import dev.belljar.internal.config.DeterministicSetting;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningPlans;
import java.util.List;
import java.util.Optional;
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

/**
 * Runs the hunt, and reports each finding as a failed test. Unless a hunt is asked for it has no tests, and then uses nothing that
 * JUnit Platform 1.3 lacks.
 */
public final class HuntEngine implements TestEngine {

    static final String ID = "belljar-hunt";

    public HuntEngine() {}

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        return HuntDescriptor.discover(request, id);
    }

    @Override
    public void execute(ExecutionRequest request) {
        HuntDescriptor root = (HuntDescriptor) request.getRootTestDescriptor();
        EngineExecutionListener listener = request.getEngineExecutionListener();
        ConfigurationParameters parameters = request.getConfigurationParameters();
        Optional<BuildRun> observed = RunningPlans.runOf(parameters);
        BuildRun run = observed.orElseGet(RunningPlans::nextRun);
        listener.executionStarted(root);
        Optional<HuntDescriptor.Work> work;
        try {
            if (observed.isEmpty()) {
                Settings settings = new Settings(parameters::get);
                DeterministicSetting.check(settings);
                JUnitRequirements.checkLeakReport(settings, run.console());
            }
            work = root.work();
        } catch (RuntimeException problem) {
            work = Optional.of(() -> List.of(new ReportedTest("Belljar cannot run in this build", problem)));
        }
        work.ifPresent(each -> perform(each, root, run, listener));
        listener.executionFinished(root, TestExecutionResult.successful());
    }

    private static void perform(
            HuntDescriptor.Work work, TestDescriptor root, BuildRun run, EngineExecutionListener listener) {
        // Build tools file results under a class.
        TestDescriptor hunt = start(root, "Hunt", ClassSource.from(Hunt.class), listener);
        List<ReportedTest> results;
        try {
            results = work.perform();
        } catch (RuntimeException e) {
            results = List.of(ReportedTest.couldNotRun(e));
        }
        for (ReportedTest result : results) {
            TestDescriptor test = start(hunt, result.title(), null, listener);
            listener.executionFinished(
                    test,
                    result.failure() == null
                            ? TestExecutionResult.successful()
                            : TestExecutionResult.failed(run.console().shown(result.title(), result.failure())));
        }
        listener.executionFinished(hunt, TestExecutionResult.successful());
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
