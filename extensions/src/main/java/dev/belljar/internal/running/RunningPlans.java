package dev.belljar.internal.running;

import dev.belljar.internal.config.SettingsCheck;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Leads engines and extensions, which cannot see their launcher session, to its {@link BuildRun}. */
public final class RunningPlans implements TestExecutionListener {

    private record Running(TestPlan plan, BuildRun run) {}

    /** The innermost first. */
    private static final List<Running> RUNNING = new CopyOnWriteArrayList<>();

    private final BuildRun run;

    public RunningPlans(BuildRun run) {
        this.run = run;
    }

    /** Returns the run of the request with these parameters, unless its launcher has not loaded Belljar's listeners. */
    @SuppressWarnings("ReferenceEquality")
    public static Optional<BuildRun> runOf(ConfigurationParameters parameters) {
        return find(plan -> plan.getConfigurationParameters() == parameters);
    }

    /** Returns the run for tests that are being launched now, and that no running plan holds. */
    public static BuildRun nextRun() {
        return RUNNING.isEmpty() ? BuildRun.outermost() : BuildRun.nested();
    }

    /** Returns the run of a test or class. One that {@code EngineTestKit} runs is in no plan. */
    public static BuildRun runOfTest(String uniqueId) {
        return find(plan -> holds(plan, uniqueId)).orElseGet(BuildRun::nested);
    }

    /** Returns the plan that holds a running test or class. */
    public static Optional<TestPlan> planOf(String uniqueId) {
        return RUNNING.stream()
                .map(Running::plan)
                .filter(plan -> holds(plan, uniqueId))
                .findFirst();
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        run.startExecution();
        RUNNING.add(0, new Running(plan, run));
        if (run.isOutermost() && run.execution() == 1) {
            SettingsCheck.warningsFor(plan.getConfigurationParameters()).forEach(run.console()::warn);
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        RUNNING.removeIf(each -> each.plan().equals(plan));
    }

    private static Optional<BuildRun> find(Predicate<TestPlan> wanted) {
        return RUNNING.stream()
                .filter(each -> wanted.test(each.plan()))
                .findFirst()
                .map(Running::run);
    }

    private static boolean holds(TestPlan plan, String uniqueId) {
        try {
            plan.getTestIdentifier(UniqueId.parse(uniqueId));
            return true;
        } catch (JUnitException notInThisPlan) {
            return false;
        }
    }
}
