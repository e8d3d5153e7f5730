package dev.belljar.order;

import dev.belljar.internal.BuildRun;
import dev.belljar.internal.Sessions;
import dev.belljar.internal.Settings;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestPlan;

/** Shows {@link HuntDescriptor} the start of each run, and refuses a hunt whose engine the build leaves out. */
public final class HuntSessions implements LauncherSessionListener {

    public HuntSessions() {}

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        Listener listener = new Listener(Sessions.runOf(session));
        session.getLauncher().registerLauncherDiscoveryListeners(listener);
        session.getLauncher().registerTestExecutionListeners(listener);
    }

    private record Listener(BuildRun run) implements LauncherDiscoveryListener, TestExecutionListener {

        /** Without its engine the hunt has no way to fail the build, but an exception from here does. */
        @Override
        public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
            if (request.getEngineFilters().stream()
                    .anyMatch(filter -> filter.apply(new HuntEngine()).excluded())) {
                HuntSettings.request(new Settings(request.getConfigurationParameters()::get))
                        .ifPresent(given -> {
                            throw run.console()
                                    .refusal(given.origin() + ": the build leaves out the engine \"" + HuntEngine.ID
                                            + "\", which runs the hunt. Add it to the included engines (includeEngines"
                                            + " in Gradle, includeJUnit5Engines in Surefire), or stop excluding it.");
                        });
            }
        }

        @Override
        public void testPlanExecutionStarted(TestPlan plan) {
            HuntDescriptor.aboutToRun(plan.getConfigurationParameters(), run);
        }
    }
}
