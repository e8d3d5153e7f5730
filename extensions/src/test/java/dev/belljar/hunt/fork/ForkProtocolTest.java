package dev.belljar.hunt.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.hunt.fork.child.ForkPlan;
import dev.belljar.hunt.fork.child.PlanExecution;
import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.internal.fork.ClassPath;
import dev.belljar.internal.fork.TextLists;
import dev.belljar.internal.platform.DefaultLocales;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.UniqueId;

/** Runs what a fork runs, in this JVM, and reads its events back. */
class ForkProtocolTest {

    private static final ProjectCode PROJECT =
            ProjectCode.find(ClassPath.current(), List.of(ForkProtocolTest.class.getName()), Path.of(""));

    static class Fixture {
        static int ofSetUp;

        @BeforeAll
        static void setUp() {
            ofSetUp++;
        }

        @Test
        void changes() {
            System.setProperty("of.fixture", "set");
        }

        @Test
        void firstRun() {
            assertThat(ofSetUp + System.getProperty("of.fixture", "")).isEqualTo("1");
        }

        @RepeatedTest(3)
        void repeated(RepetitionInfo repetition) {
            Objects.checkIndex(repetition.getCurrentRepetition(), 2);
        }

        @Test
        void aborted() {
            assumeTrue(false);
        }
    }

    static class BrokenClass {
        @AfterAll
        static void tearDown() {
            fail("on\ntwo lines");
        }

        @Test
        void test() {}

        @Test
        void other() {}
    }

    @AfterEach
    void clear() {
        System.clearProperty("of.fixture");
    }

    @Test
    void eachTestGetsItsVerdictInTheOrderGivenAndATearDownFailsThemAllLate() throws IOException {
        List<ForkRun> runs = run(
                false,
                List.of(List.of(test("repeated"), test("aborted"), test("changes"), broken("other"), broken("test"))));

        assertThat(runs.get(0).results())
                .map(result -> result.test().method() + " " + result.verdict() + " " + result.message())
                .containsExactly(
                        "repeated FAILED java.lang.IndexOutOfBoundsException: Index 2 out of bounds for length 2",
                        "aborted SKIPPED ",
                        "changes PASSED ",
                        "other FAILED org.opentest4j.AssertionFailedError: on two lines",
                        "test FAILED org.opentest4j.AssertionFailedError: on two lines");
        assertThat(runs.get(0).results()).map(TestResult::isLate).containsExactly(false, false, false, true, true);
    }

    @Test
    void reloadingStartsEachExperimentAfreshAndKeepsLocalesThatDiffer() throws IOException {
        DefaultLocales before = DefaultLocales.current();
        DefaultLocales mixed = new DefaultLocales(Locale.US, Locale.GERMANY, Locale.FRANCE);
        mixed.restore();
        try {
            assertThat(run(
                            true,
                            List.of(List.of(test("changes")), List.of(test("firstRun")), List.of(test("firstRun")))))
                    .flatMap(ForkRun::results)
                    .hasSize(3)
                    .allMatch(TestResult::passed);
            assertThat(DefaultLocales.current()).isEqualTo(mixed);
        } finally {
            before.restore();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            batch 0;start 0;                          | changes STOPPED                 | aborted test
            batch 0;start 0;end 0 1;start 1;fai       | changes PASSED aborted STOPPED  | test
            batch 0;start 0;end 0 1;                  | changes PASSED aborted STOPPED  | test
            batch 0;inside 0;                         | changes STOPPED                 | aborted test
            batch 0;inside 0;start 0;end 0 1;         | changes STOPPED                 | aborted test
            batch 0;start 0;fail 0 x;                 | changes FAILED_AND_STOPPED      | aborted test
            batch 0;left-out 0;                       | aborted STOPPED                 | test
            batch 0;start 0;end 0 1;wrap-up;done;     | changes PASSED                  | test
            batch 0;                                  | changes STOPPED aborted STOPPED | test
            batch 0;start 0;end 0 1;start 1;end 1 1;  | changes STOPPED aborted STOPPED | test
            batch 0;start 0;end 0 1;done;             | changes PASSED test STOPPED     | ''
            batch 0;start 0;end 0 1;done;batch 1;start 0; | changes PASSED test STOPPED | ''
            """)
    void aDeathIsBlamedOnWhatWasRunning(String lines, String verdicts, String rest) throws IOException {
        ForkEvents events = new ForkEvents(
                List.of(Experiment.plain(List.of(test("changes"), test("aborted"), broken("test")))), test -> false);
        // A byte at a time, as a slow fork may write them.
        for (byte each : bytesOf("run;discovered;" + lines)) {
            events.readFrom(new ByteArrayInputStream(new byte[] {each}));
        }

        assertThat(List.of(events.hasRunTests(), events.isComplete())).containsExactly(true, false);
        ForkRun run = events.begun().get(0).finish(false, "hung", Duration.ZERO);
        assertThat(run.rest().stream().map(SelectedTest::method).collect(Collectors.joining(" ")))
                .isEqualTo(rest);
        assertThat(run.results().stream()
                        .map(result -> result.test().method() + " " + result.verdict())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(verdicts);
    }

    @Test
    void aDeathInATearDownSaysSoAndKeepsAnEarlierFailure() throws IOException {
        ForkEvents events =
                new ForkEvents(List.of(Experiment.plain(List.of(test("changes"), test("aborted")))), test -> false);

        events.readFrom(new ByteArrayInputStream(
                bytesOf("run;discovered;batch 0;start 0;fail 0 broken;end 0 1;start 1;end 1 1;")));

        assertThat(events.begun().get(0).finish(false, "hung", Duration.ZERO).results())
                .map(TestResult::message)
                .containsExactly(
                        "broken (and then hung in the set-up or tear-down around it)",
                        "hung in the set-up or tear-down around it");
    }

    @ExtendWith(OfSession.Server.class)
    static class OfSession {
        @Test
        void test() {}

        static class Server implements BeforeAllCallback {
            @Override
            public void beforeAll(ExtensionContext context) {
                context.getStore(ExtensionContext.StoreScope.LAUNCHER_SESSION, ExtensionContext.Namespace.GLOBAL)
                        .put("server", (AutoCloseable) () -> fail("cannot stop"));
            }
        }
    }

    @Test
    void whatFailsAsTheSessionClosesIsReportedLikeAFailedEngine() throws IOException {
        assertThat(readersOf(false, List.of(List.of(method(OfSession.class, "test")))))
                .flatMap(EventReader::engineFailures)
                .singleElement()
                .asString()
                .contains("cannot stop");
    }

    /** Takes events that each end with a semicolon. What follows the last is cut short. */
    static byte[] bytesOf(String events) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String event : events.split(";", -1)) {
            TextLists.write(new DataOutputStream(bytes), List.of(event.split(" ", -1)));
        }
        return Arrays.copyOf(bytes.toByteArray(), bytes.size() - 1);
    }

    private static List<ForkRun> run(boolean reloads, List<List<SelectedTest>> orders) throws IOException {
        return readersOf(reloads, orders).stream()
                .map(reader -> reader.finish(reloads, "", Duration.ZERO))
                .toList();
    }

    private static List<EventReader> readersOf(boolean reloads, List<List<SelectedTest>> orders) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<ForkPlan.Run> runs = orders.stream()
                .map(order -> new ForkPlan.Run(SelectedTest.idsInBatches(order), Probe.NONE, List.of()))
                .toList();
        new PlanExecution(
                        new ForkPlan(reloads, false, 0, runs, List.of(), Map.of(), Map.of(), PROJECT, Path.of("aside")),
                        Optional.empty(),
                        out)
                .run();
        ForkEvents events =
                new ForkEvents(orders.stream().map(Experiment::plain).toList(), test -> false);
        events.readFrom(new ByteArrayInputStream(out.toByteArray()));
        assertThat(events.isComplete()).isTrue();
        return events.begun();
    }

    private static SelectedTest test(String method) {
        UniqueId type = UniqueId.forEngine("junit-jupiter").append("class", Fixture.class.getName());
        return new SelectedTest(
                method.equals("repeated")
                        ? type.append("test-template", "repeated(" + RepetitionInfo.class.getName() + ")")
                        : type.append("method", method + "()"),
                "Fixture",
                method);
    }

    private static SelectedTest broken(String method) {
        return method(BrokenClass.class, method);
    }

    private static SelectedTest method(Class<?> type, String method) {
        return new SelectedTest(
                UniqueId.forEngine("junit-jupiter")
                        .append("class", type.getName())
                        .append("method", method + "()"),
                type.getSimpleName(),
                method);
    }
}
