package dev.belljar.hunt;

import dev.belljar.hunt.record.RunRecorder;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.launcher.CoreSessionListener;
import dev.belljar.internal.running.BuildRun;
import java.util.Optional;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Shows {@link HuntDescriptor} the start of each run, has the run recorded, and refuses a build in which the hunt's engine is missing or alone. */
public final class HuntSessionListener implements LauncherSessionListener {

    public HuntSessionListener() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        BuildRun run = CoreSessionListener.runOf(session);
        Listener listener = new Listener(run);
        session.getLauncher().registerLauncherDiscoveryListeners(listener);
        session.getLauncher()
                .registerTestExecutionListeners(
                        listener, run.shared(RunRecorder.class, () -> new RunRecorder(run, Causes::factorsOfThisJvm)));
    }

    /** Without its engine the hunt has no way to fail the build, but an exception from a discovery listener does. */
    private static final class Listener implements LauncherDiscoveryListener, TestExecutionListener {

        private final BuildRun run;
        private volatile boolean sawOtherEngine;

        Listener(BuildRun run) {
            this.run = run;
        }

        @Override
        public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
            boolean leftOut = request.getEngineFilters().stream()
                    .anyMatch(filter -> filter.apply(new HuntEngine()).excluded());
            Optional<ConfiguredValue<String>> asked = leftOut
                    ? HuntSettings.request(new Settings(request.getConfigurationParameters()::get))
                    : Optional.empty();
            if (asked.isPresent()) {
                throw run.console()
                        .refusal(asked.get().origin() + ": the build leaves out the engine \"" + HuntSettings.ENGINE
                                + "\", which runs the hunt. Add it to the included engines (includeEngines in Gradle,"
                                + " includeJUnit5Engines in Surefire), or stop excluding it.");
            }
        }

        @Override
        public void engineDiscoveryStarted(UniqueId engine) {
            if (!engine.getLastSegment().getValue().equals(HuntSettings.ENGINE)) {
                sawOtherEngine = true;
            }
        }

        /** JUnit refuses a class path without any engine. With only the hunt's, the build would pass with no tests. */
        @Override
        public void launcherDiscoveryFinished(LauncherDiscoveryRequest request) {
            if (!sawOtherEngine && request.getEngineFilters().isEmpty()) {
                throw run.console()
                        .refusal("The class path has no test engine but that of Belljar's hunt, so no test can run. Add"
                                + " org.junit.jupiter:junit-jupiter-engine, or org.junit.vintage:junit-vintage-engine for"
                                + " JUnit 4.");
            }
        }

        @Override
        public void testPlanExecutionStarted(TestPlan plan) {
            HuntDescriptor.aboutToRun(plan.getConfigurationParameters(), run);
        }
    }
}
