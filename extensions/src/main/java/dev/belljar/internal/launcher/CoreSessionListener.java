package dev.belljar.internal.launcher;

import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.scope.OwnershipListener;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Gives each launcher session its {@link BuildRun} and the core's listeners.
 *
 * <p>No execution listener of Belljar's is a service itself. Sessions came with JUnit Platform 1.8, so an older launcher, whose
 * API the listeners would trip over, never loads them.
 */
public final class CoreSessionListener implements LauncherSessionListener {

    private static final Map<LauncherSession, BuildRun> RUNS = Collections.synchronizedMap(new WeakHashMap<>());

    public CoreSessionListener() {}

    public static BuildRun runOf(LauncherSession session) {
        return RUNS.computeIfAbsent(session, opened -> RunningPlans.nextRun());
    }

    /** Registers the listeners that follow the execution of a run. */
    public static void follow(Launcher launcher, BuildRun run) {
        launcher.registerTestExecutionListeners(new RunningPlans(run));
        if (JupiterVersion.IS_SUPPORTED) {
            launcher.registerTestExecutionListeners(new OwnershipListener(run), new RunningTestsListener(run));
        }
    }

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        BuildRun run = runOf(session);
        session.getLauncher()
                .registerLauncherDiscoveryListeners(new DeterministicCheck(run), new PickedInvocations(run));
        follow(session.getLauncher(), run);
    }
}
