package dev.belljar.hunt.record;

import dev.belljar.hunt.settings.FixedSettings;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.ReportFiles;
import dev.belljar.internal.running.BuildRun;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Follows a build's tests in one JVM, writes their record if one fails, and tells the user how to ask why. */
public final class RunRecorder implements TestExecutionListener {

    private enum When {
        ON_FAILURE,
        ALWAYS,
        NEVER
    }

    private final BuildRun run;
    private final Supplier<List<String>> factors;
    private volatile @Nullable GrowingRecord growing;

    /** The factors are asked for once, before the first test. */
    public RunRecorder(BuildRun run, Supplier<List<String>> factors) {
        this.run = run;
        this.factors = factors;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        if (growing != null) {
            return;
        }
        Settings settings = new Settings(plan.getConfigurationParameters()::get);
        try {
            When when = settings.get(FixedSettings.RECORD)
                    .map(given -> given.keyword(When.values()))
                    .orElse(run.tool().isKnown() ? When.ON_FAILURE : When.NEVER);
            // A hunt or a replay must not replace the record that it may have been started for.
            if (when != When.NEVER
                    && run.isOutermost()
                    && HuntSettings.request(settings).isEmpty()) {
                growing = new GrowingRecord(
                        run, machine(settings), ReportFiles.folder(settings, run.tool()), when == When.ALWAYS);
            }
        } catch (JUnitException badSetting) {
            run.console().warn("Belljar keeps no record of this run. " + badSetting.getMessage());
        }
    }

    @Override
    public void executionStarted(TestIdentifier test) {
        GrowingRecord current = growing;
        if (current != null) {
            current.log.start(test);
        }
    }

    @Override
    public void executionSkipped(TestIdentifier test, String reason) {
        GrowingRecord current = growing;
        if (current != null) {
            current.log.skip(test);
        }
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        GrowingRecord current = growing;
        if (current != null) {
            if (result.getStatus() == TestExecutionResult.Status.FAILED) {
                current.fail(test, result.getThrowable().orElseGet(AssertionError::new));
            }
            current.log.finish(test, result.getStatus() == TestExecutionResult.Status.ABORTED);
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        GrowingRecord current = growing;
        if (current != null) {
            current.endPlan();
        }
    }

    private RecordedMachine machine(Settings settings) {
        Map<String, Long> seeds = new HashMap<>();
        try {
            seeds.put(RootSeed.SETTING, RootSeed.from(settings, run::id).value());
            String ofOrder = FixedSettings.ORDER_SEED;
            settings.get(ofOrder).ifPresent(seed -> seeds.put(ofOrder, RootSeed.parse(seed, "")));
        } catch (JUnitException reportedWhereItIsUsed) {
            // The rest of the record is worth having.
        }
        return new RecordedMachine(
                Instant.ofEpochSecond(System.currentTimeMillis() / 1000),
                RecordedMachine.thisJdk(),
                RecordedMachine.thisOs(),
                factors.get(),
                seeds,
                settings.anyEngineParallel());
    }
}
