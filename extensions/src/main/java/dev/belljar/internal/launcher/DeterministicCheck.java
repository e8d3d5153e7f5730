package dev.belljar.internal.launcher;

import dev.belljar.internal.config.DeterministicSetting;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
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
