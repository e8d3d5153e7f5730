package dev.belljar.order.model;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import org.junit.platform.engine.FilterResult;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Discovers fixtures with the real launcher. */
public final class Discovery {

    private Discovery() {}

    public static TestOrders ordersOf(Class<?> type) {
        DiscoveredTests tests = new DiscoveredTests();
        PostDiscoveryFilter collect = descriptor -> {
            tests.add(descriptor);
            return FilterResult.included(null);
        };
        LauncherFactory.create()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass(type))
                        .filters(collect)
                        .build());
        return tests.toOrders();
    }
}
