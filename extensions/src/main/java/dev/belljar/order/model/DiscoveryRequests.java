package dev.belljar.order.model;

import java.util.List;
import java.util.Map;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

/** Selects tests in the same way for a fork and for a replay. */
public final class DiscoveryRequests {

    private DiscoveryRequests() {}

    /** Begins a request for the tests under these settings and no others. */
    public static LauncherDiscoveryRequestBuilder selecting(List<UniqueId> tests, Map<String, String> settings) {
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(
                        tests.stream().map(DiscoverySelectors::selectUniqueId).toList())
                .enableImplicitConfigurationParameters(false)
                .configurationParameters(settings);
    }
}
