package dev.belljar.internal;

import org.junit.platform.commons.JUnitException;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;

/** Ends the discovery if {@code belljar.deterministic} would have no effect. No extension is registered then that could say so. */
record DeterministicCheck(BuildRun run) implements LauncherDiscoveryListener {

    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        try {
            DeterministicSetting.check(new Settings(request.getConfigurationParameters()::get));
        } catch (JUnitException problem) {
            throw run.console().refusal(String.valueOf(problem.getMessage()));
        }
    }
}
