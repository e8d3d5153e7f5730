package dev.belljar.hunt.fork;

import static dev.belljar.hunt.model.tests.Discovery.ordersOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.IgnoredFindings;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.properties.WithProperty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.UniqueId;

/** A few real JVMs. Whole hunts are in the testkit tests. */
@Tag("forks")
@Timeout(120)
class ForkRunnerTest {

    private static final Duration BUDGET = Duration.ofMinutes(5);
    private static final String HANGING = "hanging";
    private static final String CRASHED = "crashed";

    @TempDir
    Path temp;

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
        void crashesWithAnArchive() throws IOException {
            if (ManagementFactory.getRuntimeMXBean()
                    .getInputArguments()
                    .toString()
                    .contains("SharedArchiveFile")) {
                Files.createFile(Path.of(System.getProperty(CRASHED)));
                System.out.println("# A fatal error has been detected by the Java Runtime Environment:");
                Runtime.getRuntime().halt(134);
            }
        }

        @Test
        void hangs() throws IOException {
            Files.createFile(Path.of(System.getProperty("java.io.tmpdir"), HANGING));
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    @WithProperty(key = "of.the.build", value = "ü \"quoted\"")
    void aTestThatExitsEndsItsExperimentAndTheOthersRunInTheNextFork() throws IOException {
        try (ForkRunner forks = openRunner(System::nanoTime)) {
            List<ForkRun> runs = forks.runReloaded(List.of(
                    Experiment.scanning(List.of(test("exits"), test("passes"))),
                    Experiment.scanning(List.of(test("passes")))));

            assertThat(runs)
                    .map(run -> run.results().stream()
                            .map(result -> result.verdict() + " " + result.message())
                            .toList())
                    .containsExactly(List.of("STOPPED ended the JVM with exit code 3"), List.of("PASSED "));
            assertThat(runs.get(0).rest()).containsExactly(test("passes"));
            assertThat(forks.started()).isEqualTo(2);
        }
    }

    @Test
    void aForkThatIsStillRunningWhenTheBudgetEndsIsKilledAndItsFailuresAreKept() throws IOException {
        AtomicLong nanoTime = new AtomicLong();
        LongSupplier beyondTheBudgetOnceTheTestHangs =
                () -> isHanging() ? nanoTime.addAndGet(2 * BUDGET.toNanos()) : nanoTime.get();
        try (ForkRunner forks = openRunner(beyondTheBudgetOnceTheTestHangs)) {
            assertThatThrownBy(
                            () -> forks.runInNewJvms(List.of(Experiment.plain(List.of(test("passes"), test("hangs"))))))
                    .isInstanceOfSatisfying(
                            ExperimentRunner.OutOfTime.class,
                            end -> assertThat(end.undelivered())
                                    .as("the test that fails without its property")
                                    .flatMap(ForkRun::results)
                                    .filteredOn(TestResult::failed)
                                    .map(TestResult::test)
                                    .containsExactly(test("passes")));

            assertThat(ProcessHandle.current().descendants()).isEmpty();
            assertThatThrownBy(() -> forks.runInNewJvms(List.of(Experiment.plain(List.of(test("hangs"))))))
                    .isInstanceOf(ExperimentRunner.OutOfTime.class);
            assertThat(forks.started()).isEqualTo(1);
        }
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    void aForkThatCrashesWithTheArchiveRunsAgainWithoutIt() throws IOException {
        assumeTrue(System.getProperty("java.vm.info").contains("sharing"));
        Path crashed = temp.resolve(CRASHED);
        try (ForkRunner forks = openRunner(System::nanoTime, "-D" + CRASHED + "=" + crashed)) {
            int runs = 0;
            for (; Files.notExists(crashed); runs++) {
                assertThat(forks.runInNewJvms(List.of(Experiment.plain(List.of(test("crashesWithAnArchive"))))))
                        .flatMap(ForkRun::results)
                        .singleElement()
                        .matches(TestResult::passed);
            }

            assertThat(forks.started()).isEqualTo(runs + 1);
        }
    }

    @Test
    void aForkThatCannotRunItsTestsIsAnErrorWithItsOutput() throws IOException {
        SelectedTest unknown = new SelectedTest(UniqueId.forEngine("unknown").append("class", "A"), "A", null);
        try (ForkRunner forks = openRunner(System::nanoTime)) {
            assertThatThrownBy(() -> forks.runInNewJvms(List.of(Experiment.plain(List.of(unknown)))))
                    .hasMessageContainingAll(
                            "exit code 1 before its first test", "The test engine unknown is not a service");
        }
    }

    private ForkRunner openRunner(LongSupplier nanoTime, String... options) throws IOException {
        TestOrders orders = ordersOf(Fixture.class);
        return new ForkRunner(
                new ForkCommand(orders, Map.of("belljar.record", "never"), List.of(options), temp, temp),
                orders,
                new HuntSettings(
                        List.of("order"),
                        BUDGET,
                        Duration.ofHours(1),
                        Duration.ofSeconds(1),
                        0,
                        1,
                        Shard.WHOLE,
                        IgnoredFindings.NONE),
                Files.createDirectory(temp.resolve("belljar-hunt-1")),
                nanoTime);
    }

    private static SelectedTest test(String method) {
        return ordersOf(Fixture.class).normal().stream()
                .filter(test -> method.equals(test.method()))
                .findFirst()
                .orElseThrow();
    }

    private boolean isHanging() {
        try (Stream<Path> files = Files.walk(temp)) {
            return files.anyMatch(file -> file.endsWith(HANGING));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
