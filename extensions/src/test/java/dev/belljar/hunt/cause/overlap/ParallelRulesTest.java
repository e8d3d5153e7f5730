package dev.belljar.hunt.cause.overlap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

class ParallelRulesTest {

    /** The modes are those of classes and of methods, and a build without any is not parallel. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Free#a       | Free#b       |             |             | true
            Free#a       | Writes#a     |             |             | true
            Writes#a     | Writes#b     |             |             | false
            Writes#a     | Reads#a      |             |             | false
            Reads#a      | Reads#b      |             |             | true
            Alone#a      | Free#a       |             |             | false
            SameThread#a | SameThread#b |             |             | false
            SameThread#a | Free#a       |             |             | true
            Shares#a     | Shares#b     |             |             | false
            Shares#a     | Ordered#a    |             |             | true
            Ordered#a    | Ordered#b    |             |             | false
            Free#a       | Free#b       | concurrent  | same_thread | false
            Free#a       | Reads#a      | concurrent  | same_thread | true
            Free#a       | Free#b       | same_thread | concurrent  | true
            Free#a       | Reads#a      | same_thread | concurrent  | false
            Free#a       | Concurrent#a | same_thread | same_thread | true
            """)
    void onlyOverlapsThatJupiterCouldProduceAreAllowed(
            String one, String other, String ofClasses, String ofMethods, boolean allowed) {
        TestOrders orders = discover(
                ofClasses == null
                        ? Map.of()
                        : Map.of(
                                "junit.jupiter.execution.parallel.mode.classes.default",
                                ofClasses,
                                "junit.jupiter.execution.parallel.mode.default",
                                ofMethods));
        ParallelRules rules = new ParallelRules(orders, ofClasses != null);

        assertThat(rules.mayOverlap(named(one, orders), named(other, orders))).isEqualTo(allowed);
        assertThat(rules.mayOverlap(named(other, orders), named(one, orders))).isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({"Repeats#many, true", "LockedRepeats#many, false", "Free#a, false"})
    void invocationsMayOverlapUnlessALockKeepsThemOnOneThread(String test, boolean allowed) {
        TestOrders orders = discover(Map.of());

        assertThat(new ParallelRules(orders, false).mayOverlapItself(named(test, orders)))
                .isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource({
        "Writes#a, true, true, true",
        "Reads#a, false, true, true",
        "Reads#a, true, false, false",
        "OwnLock#a, true, false, true",
        "OwnLock#a, true, true, false",
        "Free#a, false, false, false"
    })
    void aLockOfAMethodDoesNotCoverTheCodeOfItsClass(String test, boolean toWrite, boolean inClass, boolean has) {
        TestOrders orders = discover(Map.of());

        assertThat(new ParallelRules(orders, false).hasLock(named(test, orders), "x", toWrite, inClass))
                .isEqualTo(has);
    }

    static class OwnLock {
        @Test
        @ResourceLock("x")
        void a() {}
    }

    static class Repeats {
        @RepeatedTest(2)
        void many() {}
    }

    @ResourceLock("x")
    static class LockedRepeats extends Repeats {}

    static class Free {
        @Test
        void a() {}

        @Test
        void b() {}
    }

    @ResourceLock("x")
    static class Writes extends Free {}

    @ResourceLock(value = "x", mode = ResourceAccessMode.READ)
    static class Reads extends Free {}

    @Isolated
    static class Alone extends Free {}

    @Execution(ExecutionMode.SAME_THREAD)
    static class SameThread extends Free {}

    @Execution(ExecutionMode.CONCURRENT)
    static class Concurrent extends Free {}

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class Shares extends Free {}

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Ordered extends Free {}

    private static TestOrders discover(Map<String, String> settings) {
        TestEngine jupiter = ServiceLoader.load(TestEngine.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(engine -> engine.getId().equals("junit-jupiter"))
                .findFirst()
                .orElseThrow();
        LauncherDiscoveryRequestBuilder request =
                LauncherDiscoveryRequestBuilder.request().configurationParameters(settings);
        for (Class<?> fixture : ParallelRulesTest.class.getDeclaredClasses()) {
            request.selectors(DiscoverySelectors.selectClass(fixture));
        }
        return new TestOrders(
                List.of(jupiter.discover(request.build(), UniqueId.forEngine(jupiter.getId()))),
                TestDescriptor::getChildren);
    }

    private static SelectedTest named(String name, TestOrders orders) {
        return orders.normal().stream()
                .filter(test -> test.name().endsWith("$" + name))
                .findFirst()
                .orElseThrow();
    }
}
