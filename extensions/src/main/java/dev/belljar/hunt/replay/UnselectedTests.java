package dev.belljar.hunt.replay;

import dev.belljar.hunt.fork.sequence.DiscoveryRequests;
import dev.belljar.hunt.model.tests.DiscoveredTests;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import java.util.Collection;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherFactory;

/** Finds tests that a replay or a record names, and that the build has not selected. */
public final class UnselectedTests {

    private UnselectedTests() {}

    /** It does not initialise the class. */
    public static boolean exists(String className) {
        try {
            return !className.isBlank()
                    && ReflectionSupport.tryToLoadClass(className).toOptional().isPresent();
        } catch (LinkageError cannotRunEither) {
            return false;
        }
    }

    /** Returns those tests of the classes whose names are wanted. */
    public static TestOrders discover(
            Collection<String> classes, Predicate<String> isWanted, Map<String, String> settings) {
        DiscoveredTests found = new DiscoveredTests();
        PostDiscoveryFilter byName = descriptor ->
                FilterResult.includedIf(!(descriptor.getSource().orElse(null) instanceof MethodSource method)
                        || isWanted.test(SelectedTest.classNameOf(descriptor.getUniqueId(), method, "") + "#"
                                + method.getMethodName()));
        LauncherFactory.create(LauncherConfig.builder()
                        .enableLauncherSessionListenerAutoRegistration(false)
                        .enableTestExecutionListenerAutoRegistration(false)
                        .build())
                .discover(DiscoveryRequests.under(settings)
                        // The hunt's engine would find its settings in the environment again.
                        .filters(EngineFilter.excludeEngines(HuntSettings.ENGINE))
                        .selectors(classes.stream()
                                .map(DiscoverySelectors::selectClass)
                                .toList())
                        .filters(found.asFilter(), byName)
                        .build());
        return found.toOrders();
    }
}
