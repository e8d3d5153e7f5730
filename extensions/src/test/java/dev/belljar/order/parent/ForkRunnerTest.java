package dev.belljar.order.parent;

import static dev.belljar.order.model.Discovery.ordersOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.search.SequenceRunner;
import dev.belljar.properties.WithProperty;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

/** A few real JVMs. Whole hunts are in the testkit tests. */
class ForkRunnerTest {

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

    @Test
    @WithProperty(key = "of.the.build", value = "ü \"quoted\"")
    void aTestThatExitsCostsOneForkAndTheRestRunsInTheNext() throws IOException {
        try (ForkRunner forks = forks(Duration.ofMinutes(5), Duration.ofMinutes(1))) {
            List<ForkRun> runs = forks.runAll(List.of(test("exits"), test("passes")), ForkMode.SCANNING);

            assertThat(runs)
                    .map(run -> run.results().stream()
                            .map(result -> result.verdict() + " " + result.message())
                            .toList())
                    .containsExactly(List.of("STOPPED ended the JVM with exit code 3"), List.of("PASSED "));
            assertThat(forks.started()).isEqualTo(2);
        }
    }

    @Test
    void aForkThatIsStillRunningWhenTheBudgetEndsIsKilled() throws IOException {
        Set<String> before = huntFolders();
        try (ForkRunner forks = forks(Duration.ofMillis(300), Duration.ofMinutes(1))) {
            assertThatThrownBy(() -> forks.runInOneFork(List.of(test("hangs")), ForkMode.PLAIN))
                    .isInstanceOf(SequenceRunner.OutOfTime.class);

            assertThat(ProcessHandle.current().descendants()).isEmpty();
            assertThatThrownBy(() -> forks.runInOneFork(List.of(test("hangs")), ForkMode.PLAIN))
                    .isInstanceOf(SequenceRunner.OutOfTime.class);
            assertThat(forks.started()).isLessThan(2);
        }
        assertThat(huntFolders()).isSubsetOf(before);
    }

    @Test
    void aForkThatCannotRunItsTestsIsAnErrorWithItsOutput() throws IOException {
        SelectedTest unknown = new SelectedTest(UniqueId.forEngine("unknown").append("class", "A"), "A", null);
        try (ForkRunner forks = forks(Duration.ofMinutes(5), Duration.ofMinutes(1))) {
            assertThatThrownBy(() -> forks.runInOneFork(List.of(unknown), ForkMode.PLAIN))
                    .hasMessageContainingAll(
                            "exit code 1 before its first test", "The test engine unknown is not a service");
        }
    }

    private static ForkRunner forks(Duration budget, Duration timeout) throws IOException {
        TestOrders orders = ordersOf(Fixture.class);
        ForkRunner forks = new ForkRunner(
                new ForkCommand(orders, Map.of()),
                orders,
                new HuntSettings(budget, timeout, 0, 1),
                Files.createTempDirectory("belljar-hunt-"),
                System::nanoTime);
        forks.firstRunEnded();
        return forks;
    }

    private static SelectedTest test(String method) {
        return ordersOf(Fixture.class).normal().stream()
                .filter(test -> method.equals(test.method()))
                .findFirst()
                .orElseThrow();
    }

    private static Set<String> huntFolders() {
        return Stream.of(new File(System.getProperty("java.io.tmpdir")).list())
                .filter(name -> name.startsWith("belljar-hunt-"))
                .collect(Collectors.toSet());
    }
}
