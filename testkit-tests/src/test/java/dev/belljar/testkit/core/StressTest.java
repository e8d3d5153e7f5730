package dev.belljar.testkit.core;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.network.WithoutNetwork;
import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import dev.belljar.time.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Ten thousand tests on sixteen threads use every feature, and each one's seed decides where it fails. */
@Tag("slow")
class StressTest {

    private static final List<String> PHASES = List.of("constructor", "extension", "before", "test", "abort", "after");

    @SuppressWarnings("serial")
    static class Planned extends RuntimeException {
        Planned(String message) {
            super(message, null, true, false);
        }
    }

    @Test
    void noTestSeesAnotherAndNothingIsLeft(@TempDir Path folder) throws IOException {
        Path root = folder.resolve("workspaces");
        Map<String, String> settings = new HashMap<>(Mode.threads(16));
        settings.putAll(Map.of(
                "belljar.seed",
                "20",
                "belljar.workspace.root",
                root.toString(),
                "belljar.leaks",
                "report",
                "belljar.reports",
                folder.toString()));
        Properties properties = System.getProperties();
        AtomicReference<TestExecutionSummary> summary = new AtomicReference<>();

        Printed printed = Printed.by(() -> summary.set(Mode.PARALLEL.launch(
                settings, OnDisk.class, InMemory.class, FailsAfterAll.class, Abroad.class, FailsBeforeAll.class)));

        List<Throwable> failures = summary.get().getFailures().stream()
                .map(TestExecutionSummary.Failure::getException)
                .toList();
        assertThat(summary.get().getTestsStartedCount()).isEqualTo(10_000);
        assertThat(summary.get().getTestsAbortedCount()).isPositive();
        assertThat(failures).allSatisfy(failure -> assertThat(failure).isInstanceOf(Planned.class));
        assertThat(failures.stream()
                        .map(failure -> failure.getMessage().split(" ", -1)[0])
                        .distinct())
                .containsExactlyInAnyOrder(
                        "constructor", "extension", "before", "test", "after", "beforeAll", "afterAll");
        List<Throwable> ofTests = failures.stream()
                .filter(failure -> failure.getMessage().contains(" "))
                .toList();
        assertThat(ofTests).allSatisfy(failure -> {
            String id = failure.getMessage().split(" ", -1)[1];
            assertThat(failure.getSuppressed()).hasSize(1);
            assertThat(Outcome.noteOf(failure)).contains("stdout      " + id + "\n", "set: class, id", "(kept");
        });
        assertThat(printed.out()).contains("Belljar found no leaks.");
        assertThat(printed.out().lines().filter(line -> line.startsWith("id-")))
                .containsExactlyInAnyOrderElementsOf(ofTests.stream()
                        .map(failure -> failure.getMessage().split(" ", -1)[1])
                        .toList());
        assertThat(System.getProperties()).isSameAs(properties);
        try (Stream<Path> kept = Files.find(
                root,
                2,
                (path, attributes) ->
                        attributes.isDirectory() && root.relativize(path).getNameCount() == 2)) {
            assertThat(kept.count()).isEqualTo(ofTests.size());
        }
    }

    @Deterministic
    @WithConsole
    @WithoutNetwork
    abstract static class Busy {
        static final Locale HOME = Locale.getDefault();

        final String id;
        final String failIn;

        @RegisterExtension
        final BeforeEachCallback extension = context -> phase("extension");

        Busy(SeededRandom random, Workspace files) {
            id = "id-" + random.uuid();
            failIn = random.nextInt(10) == 0 ? random.pick(PHASES) : "";
            assertThat(System.setProperty("id", id)).isNull();
            assertThat(files.list()).isEmpty();
            files.write("id", id);
            System.out.println(id);
            phase("constructor");
        }

        @BeforeEach
        void before(TestClock clock) {
            assertThat(clock.nanoTime()).isZero();
            phase("before");
        }

        @RepeatedTest(2500)
        void test(TestClock clock, TestProperties properties, Workspace files, CapturedConsole console)
                throws Exception {
            assertThat(clock.scheduler()
                            .schedule(() -> System.getProperty("id"), 1, HOURS)
                            .get())
                    .isEqualTo(id);
            assertThat(Threads.onChild(() -> System.getProperty("id"))).isEqualTo(id);
            assertThat(Threads.on(properties.carryInto(Threads.foreign()), () -> System.getProperty("id")))
                    .isEqualTo(id);
            assertThat(files.read("id")).isEqualTo(id);
            assertThat(console.out().strip()).isEqualTo(id);
            assertThat(Locale.getDefault()).isEqualTo(this instanceof Abroad ? Locale.KOREA : HOME);
            Assumptions.assumeFalse(failIn.equals("abort"));
            phase("test");
        }

        @AfterEach
        void after() {
            phase("after");
        }

        final void phase(String name) {
            assertThat(System.getProperty("id") + " " + System.getProperty("class"))
                    .isEqualTo(id + " " + getClass().getSimpleName());
            if (failIn.equals(name)) {
                throw new Planned(name + " " + id);
            }
        }
    }

    @WithProperty(key = "class", value = "OnDisk")
    static class OnDisk extends Busy {
        OnDisk(SeededRandom random, Workspace files) {
            super(random, files);
        }
    }

    @WithProperty(key = "class", value = "InMemory")
    @WithWorkspace(storage = Storage.UNIX)
    static class InMemory extends OnDisk {
        InMemory(SeededRandom random, Workspace files) {
            super(random, files);
        }
    }

    @WithProperty(key = "class", value = "FailsAfterAll")
    static class FailsAfterAll extends OnDisk {
        FailsAfterAll(SeededRandom random, Workspace files) {
            super(random, files);
        }

        @AfterAll
        static void afterAll() {
            System.setProperty("left", "by afterAll");
            throw new Planned("afterAll");
        }
    }

    @WithProperty(key = "class", value = "Abroad")
    @WithLocale("ko-KR")
    @WithTimeZone("Asia/Seoul")
    static class Abroad extends OnDisk {
        Abroad(SeededRandom random, Workspace files) {
            super(random, files);
        }
    }

    static class FailsBeforeAll extends OnDisk {
        FailsBeforeAll(SeededRandom random, Workspace files) {
            super(random, files);
        }

        @BeforeAll
        static void beforeAll() {
            System.setProperty("left", "by beforeAll");
            throw new Planned("beforeAll");
        }
    }
}
