package dev.belljar.properties.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.ObservedProperties;
import dev.belljar.internal.scope.EngineRun;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** What the scopes of one run share for as long as the properties stay the same, so that a test that changes none copies none. */
@SuppressWarnings("ReferenceEquality")
final class SharedCopies {

    private @Nullable Snapshot latest;
    private @Nullable ObservedProperties observed;

    private SharedCopies(Settings unused) {}

    static SharedCopies of(EngineRun run) {
        return run.shared(SharedCopies.class, SharedCopies::new);
    }

    synchronized Snapshot snapshotOf(Properties properties) {
        if (latest == null || !latest.matches(properties)) {
            latest = new Snapshot(properties);
        }
        return latest;
    }

    /** It is the same object for all scopes, since code such as Spring's environment keeps what it first gets. */
    synchronized ObservedProperties observed(Properties jvm) {
        if (observed == null || observed.original() != jvm) {
            observed = new ObservedProperties(jvm);
        }
        return observed;
    }
}
