package dev.belljar.internal.launcher;

import dev.belljar.internal.running.BuildRun;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;

/** Notes whether a request names single invocations. No extension can tell one that was left out from one that does not exist. */
record PickedInvocations(BuildRun run) implements LauncherDiscoveryListener {

    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        run.setPicksInvocations(
                request.getSelectorsByType(DiscoverySelector.class).stream().anyMatch(PickedInvocations::picks));
    }

    /** Platform 1.8 has no {@code IterationSelector}. */
    private static boolean picks(DiscoverySelector selector) {
        return selector instanceof UniqueIdSelector byId
                ? byId.getUniqueId().toString().contains(":#")
                : selector.getClass().getSimpleName().equals("IterationSelector");
    }
}
