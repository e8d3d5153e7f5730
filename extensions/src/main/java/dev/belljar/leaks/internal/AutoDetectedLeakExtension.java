package dev.belljar.leaks.internal;

import dev.belljar.internal.AutoDetectedExtension;
import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.scope.EngineRun;
import java.util.List;

/** Puts every test under {@link LeakExtension}, if {@code belljar.leaks=fail} asks for that. */
public final class AutoDetectedLeakExtension extends AutoDetectedExtension {

    public AutoDetectedLeakExtension() {}

    @Override
    protected List<FeatureExtension> extensionsFor(Settings settings) {
        return LeakMode.from(settings) == LeakMode.FAIL ? List.of(new LeakExtension()) : List.of();
    }

    @Override
    protected void switchedOn(EngineRun run) {
        run.observers().add(LeakDetection.class);
    }
}
