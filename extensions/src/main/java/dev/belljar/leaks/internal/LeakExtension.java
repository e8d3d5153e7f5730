package dev.belljar.leaks.internal;

import dev.belljar.internal.FeatureExtension;

/** Sees to it that scopes open, which {@link LeakDetection} then watches, and reports a bad setting when its test runs. */
public final class LeakExtension extends FeatureExtension {

    public LeakExtension() {
        super(LeakDetection::start);
    }
}
