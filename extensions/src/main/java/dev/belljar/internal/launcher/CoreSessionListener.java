package dev.belljar.internal.launcher;

import dev.belljar.internal.platform.JupiterVersion;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.scope.OwnershipListener;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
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

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        session.getLauncher().registerTestExecutionListeners(new RunningPlans(runOf(session)));
        session.getLauncher().registerLauncherDiscoveryListeners(new DeterministicCheck(runOf(session)));
        if (JupiterVersion.IS_SUPPORTED) {
            session.getLauncher()
                    .registerTestExecutionListeners(
                            new OwnershipListener(runOf(session)), new RunningTestsListener(runOf(session)));
        }
    }
}
