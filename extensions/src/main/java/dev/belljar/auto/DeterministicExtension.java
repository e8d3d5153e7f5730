package dev.belljar.auto;

import dev.belljar.files.WorkspaceExtension;
import dev.belljar.internal.CombinedExtension;
import dev.belljar.internal.FeatureExtension;
import dev.belljar.properties.PropertiesExtension;
import dev.belljar.random.RandomExtension;
import dev.belljar.time.ClockExtension;
import java.util.List;

/** The features of {@code @Deterministic}. */
public final class DeterministicExtension extends CombinedExtension {

    public DeterministicExtension() {
        super(parts());
    }

    /** The properties come first, so that they are restored last. */
    static List<FeatureExtension> parts() {
        return List.of(
                new PropertiesExtension(), new ClockExtension(), new RandomExtension(), new WorkspaceExtension());
    }
}
