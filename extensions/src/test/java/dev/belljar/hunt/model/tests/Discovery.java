package dev.belljar.hunt.model.tests;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Discovers fixtures with the real launcher. */
public final class Discovery {

    private Discovery() {}

    public static TestOrders ordersOf(Class<?> type) {
        DiscoveredTests tests = new DiscoveredTests();

        LauncherFactory.create()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass(type))
                        .filters(tests.asFilter())
                        .build());
        return tests.toOrders();
    }
}
