package dev.belljar.hunt.model.tests;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.stream.Stream;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Discovers fixtures with the real launcher. */
public final class Discovery {

    private Discovery() {}

    public static TestOrders ordersOf(Class<?>... types) {
        DiscoveredTests tests = new DiscoveredTests();

        LauncherFactory.create()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(
                                Stream.of(types).map(type -> selectClass(type)).toList())
                        .filters(tests.asFilter())
                        .build());
        return tests.toOrders();
    }
}
