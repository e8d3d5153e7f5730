package dev.belljar.auto;

import dev.belljar.internal.AutoDetectedExtension;
import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.config.DeterministicSetting;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.scope.Scope;
import java.util.List;

/** Puts every test under the extensions of {@code @Deterministic}, if {@code belljar.deterministic} asks for that. */
public final class AutoDetectedDeterministicExtension extends AutoDetectedExtension {

    public AutoDetectedDeterministicExtension() {}

    @Override
    protected List<FeatureExtension> extensionsFor(Settings settings) {
        return DeterministicSetting.request(settings).isEmpty() ? List.of() : DeterministicExtension.parts();
    }

    @Override
    protected void classOpened(Scope scope) {
        scope.note().replayWith(DeterministicSetting.KEY, "true");
        scope.note().replayWith(Settings.AUTO_DETECTION, "true");
    }
}
