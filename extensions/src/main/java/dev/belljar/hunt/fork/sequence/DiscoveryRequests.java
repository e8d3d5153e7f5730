package dev.belljar.hunt.fork.sequence;

import java.util.Map;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Selects tests in the same way for a fork and for a replay. */
public final class DiscoveryRequests {

    private DiscoveryRequests() {}

    /** Begins a request under these settings and no others. */
    public static LauncherDiscoveryRequestBuilder under(Map<String, String> settings) {
        return LauncherDiscoveryRequestBuilder.request()
                .enableImplicitConfigurationParameters(false)
                .configurationParameters(settings);
    }
}
