package dev.belljar.hunt;

import dev.belljar.hunt.report.DynamicNodes;
import dev.belljar.hunt.report.ReportedTest;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.config.DeterministicSetting;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningPlans;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;

/**
 * Runs the hunt, and reports each finding as a failed test. Unless a hunt is asked for it has no tests, and then uses nothing that
 * JUnit Platform 1.3 lacks.
 */
public final class HuntEngine implements TestEngine {

    public HuntEngine() {}

    @Override
    public String getId() {
        return HuntSettings.ENGINE;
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
        Optional<Consumer<DynamicNodes>> work;
        try {
            if (observed.isEmpty()) {
                Settings settings = new Settings(parameters::get);
                DeterministicSetting.check(settings);
                JUnitRequirements.checkLeakReport(settings, run.console());
            }
            work = root.work();
        } catch (RuntimeException problem) {
            work = Optional.of(nodes -> nodes.report(new ReportedTest("Belljar cannot run in this build", problem)));
        }
        DynamicNodes nodes = new DynamicNodes(root, listener, run.console());
        try {
            work.ifPresent(each -> each.accept(nodes));
        } catch (RuntimeException e) {
            nodes.report(ReportedTest.couldNotRun(e));
        }
        listener.executionFinished(root, TestExecutionResult.successful());
    }
}
