package dev.belljar.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.properties.WithProperty;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** A few real JVMs. Whole hunts are in the testkit tests. */
class ForksTest {

    static class Fixture {
        @Test
        void passes() {
            assertThat(System.getProperty("of.the.build")).isEqualTo("ü \"quoted\"");
            assertThat(System.getProperty("java.io.tmpdir")).contains("belljar-hunt-");
        }

        @Test
        @SuppressWarnings("SystemExitOutsideMain")
        void exits() {
            System.exit(3);
        }

        @Test
        void hangs() {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class ByName extends Fixture {}

    @TestMethodOrder(MethodOrderer.Random.class)
    @TestClassOrder(ClassOrderer.Random.class)
    static class AtRandom extends Fixture {}

    @TestClassOrder(ClassOrderer.ClassName.class)
    static class ByClassName extends Fixture {}

    @org.junit.FixMethodOrder
    static class Fixed extends Fixture {}

    static class Numbered extends Fixture {
        @Test
        @Order(1)
        void first() {}
    }

    @Test
    void aClassThatDeclaresAnOrderIsOneBlock() {
        assertThat(Stream.of(
                                Fixture.class,
                                AtRandom.class,
                                ByName.class,
                                ByClassName.class,
                                Fixed.class,
                                Numbered.class)
                        .map(ForksTest::catalogueOf)
                        .map(tests -> tests.pieces(tests.normal()).size()))
                .containsExactly(3, 3, 1, 1, 1, 1);
    }

    @Test
    @WithProperty(key = "of.the.build", value = "ü \"quoted\"")
    void aTestThatExitsCostsOneForkAndTheRestRunsInTheNext() throws IOException {
        try (Forks forks = forks(Duration.ofMinutes(5), Duration.ofMinutes(1))) {
            List<Trial> trials = forks.run(List.of(test("exits"), test("passes")), ForkPlan.Mode.SCANNING);

            assertThat(trials)
                    .map(trial -> trial.results().stream()
                            .map(result -> result.verdict() + " " + result.message())
                            .toList())
                    .containsExactly(List.of("STOPPED ended the JVM with exit code 3"), List.of("PASSED "));
            assertThat(forks.started()).isEqualTo(2);
        }
    }

    @Test
    void aForkThatIsStillRunningWhenTheBudgetEndsIsKilled() throws IOException {
        Set<String> before = huntFolders();
        try (Forks forks = forks(Duration.ofMillis(300), Duration.ofMinutes(1))) {
            assertThatThrownBy(() -> forks.first(List.of(test("hangs")), ForkPlan.Mode.PLAIN))
                    .isInstanceOf(Runner.OutOfTime.class);

            assertThat(ProcessHandle.current().descendants()).isEmpty();
            assertThatThrownBy(() -> forks.first(List.of(test("hangs")), ForkPlan.Mode.PLAIN))
                    .isInstanceOf(Runner.OutOfTime.class);
            assertThat(forks.started()).isLessThan(2);
        }
        assertThat(huntFolders()).isSubsetOf(before);
    }

    @Test
    void aForkThatCannotRunItsTestsIsAnErrorWithItsOutput() throws IOException {
        Subject unknown = new Subject(UniqueId.forEngine("unknown").append("class", "A"), "A", null);
        try (Forks forks = forks(Duration.ofMinutes(5), Duration.ofMinutes(1))) {
            assertThatThrownBy(() -> forks.first(List.of(unknown), ForkPlan.Mode.PLAIN))
                    .hasMessageContainingAll(
                            "exit code 1 before its first test", "The test engine unknown is not a service");
        }
    }

    private static Forks forks(Duration budget, Duration timeout) throws IOException {
        Catalogue catalogue = catalogueOf(Fixture.class);
        Forks forks =
                new Forks(new ForkCommand(catalogue, Map.of()), catalogue, new HuntSettings(budget, timeout, 0, 1));
        forks.calibrate();
        return forks;
    }

    private static Subject test(String method) {
        return catalogueOf(Fixture.class).normal().stream()
                .filter(test -> method.equals(test.method()))
                .findFirst()
                .orElseThrow();
    }

    private static Catalogue catalogueOf(Class<?> type) {
        Set<TestDescriptor> engines = new HashSet<>();
        PostDiscoveryFilter collect = each -> {
            each.getParent().filter(TestDescriptor::isRoot).ifPresent(engines::add);
            return FilterResult.included(null);
        };
        LauncherFactory.create()
                .discover(LauncherDiscoveryRequestBuilder.request()
                        .selectors(selectClass(type))
                        .filters(collect)
                        .build());
        return new Catalogue(engines, TestDescriptor::getChildren);
    }

    private static Set<String> huntFolders() {
        return Stream.of(new File(System.getProperty("java.io.tmpdir")).list())
                .filter(name -> name.startsWith("belljar-hunt-"))
                .collect(Collectors.toSet());
    }
}
