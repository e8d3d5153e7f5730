package dev.belljar.order.parent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.internal.fork.ClassPath;
import dev.belljar.order.child.ForkMain;
import dev.belljar.order.child.ForkPlan;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ProjectCode;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import dev.belljar.order.state.StaticState;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.UniqueId;

/** Runs what a fork runs, in this JVM, and reads its events back. */
class ForkProtocolTest {

    private static final String PREFIX = ForkProtocolTest.class.getName() + "$";
    private static final ProjectCode PROJECT =
            ProjectCode.find(ClassPath.current(), List.of(ForkProtocolTest.class.getName()));

    static class Fixture {
        static final String CONSTANT = "never reported";
        static int ofTest;
        static int ofSetUp;
        static int ofTearDown;

        @BeforeAll
        static void setUp() {
            ofSetUp++;
        }

        @AfterAll
        static void tearDown() {
            ofTearDown++;
        }

        @Test
        void changes() {
            ofTest++;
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
    }

    static class Uninitialised {
        static int field = Integer.parseInt("not a number");
    }

    @AfterEach
    void clear() {
        System.clearProperty("of.fixture");
    }

    @Test
    void eachTestGetsItsVerdictInTheOrderGiven() throws IOException {
        List<TestResult> results = run(
                        ForkMode.PLAIN,
                        List.of(List.of(test("repeated"), test("aborted"), test("changes")), List.of(broken())),
                        null)
                .results();

        assertThat(results)
                .map(result -> result.test().method() + " " + result.verdict() + " " + result.message())
                .containsExactly(
                        "repeated FAILED java.lang.IndexOutOfBoundsException: Index 2 out of bounds for length 2",
                        "aborted SKIPPED ",
                        "changes PASSED ",
                        "test FAILED org.opentest4j.AssertionFailedError: on two lines");
    }

    @Test
    void aScanTellsWhichPhaseChangedWhichField() throws IOException {
        assertThat(Fixture.ofTest).isNotNegative();
        List<List<SelectedTest>> batches = List.of(List.of(test("aborted"), test("changes")));
        StaticState state = new StaticState(
                () -> new Class<?>[] {Fixture.class, Uninitialised.class, ClassPath.class, String.class, Fixture[].class
                },
                PROJECT);

        assertThat(run(ForkMode.SCANNING, batches, state).results())
                .map(result -> result.changes().stream()
                        .map(change -> change.field().replace(PREFIX, "") + " " + change.phase() + " " + change.first())
                        .toList())
                .containsExactly(
                        List.of("Fixture.ofSetUp CLASS_SET_UP false"),
                        List.of(
                                "Fixture.ofTest TEST false",
                                "system property of.fixture TEST false",
                                "Fixture.ofTearDown CLASS_TEAR_DOWN false"));
    }

    @Test
    void reloadingStartsEachBatchAfresh() throws IOException {
        assertThat(run(
                                ForkMode.RELOADING_EACH,
                                List.of(List.of(test("changes")), List.of(test("firstRun")), List.of(test("firstRun"))),
                                null)
                        .results())
                .hasSize(3)
                .allMatch(TestResult::passed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discovered;batch 0;start 0;                            | changes STOPPED                   | aborted test
            discovered;batch 0;start 0;end 0;start 1;fai           | changes PASSED aborted STOPPED    | test
            discovered;batch 0;                                    | changes STOPPED aborted STOPPED   | test
            discovered;batch 0;start 0;end 0;start 1;end 1;        | changes STOPPED aborted STOPPED   | test
            discovered;batch 0;start 0;end 0;done; | changes PASSED test STOPPED | ''
            discovered;batch 0;start 0;end 0;done;batch 1;start 0;   | changes PASSED test STOPPED       | ''
            """)
    void aDeathIsBlamedOnWhatWasRunning(String events, String verdicts, String rest) {
        EventReader reader = new EventReader(
                List.of(List.of(test("changes"), test("aborted")), List.of(broken())),
                events.replace(';', '\n').replace(' ', '\t'));

        assertThat(List.of(reader.hasBegun(), reader.isComplete())).containsExactly(true, false);
        assertThat(reader.blameDeath("hung").stream().map(SelectedTest::method).collect(Collectors.joining(" ")))
                .isEqualTo(rest);
        assertThat(reader.results().stream()
                        .map(result -> result.test().method() + " " + result.verdict())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(verdicts);
    }

    private static EventReader run(ForkMode mode, List<List<SelectedTest>> batches, StaticState state)
            throws IOException {
        ByteArrayOutputStream events = new ByteArrayOutputStream();
        ForkMain.run(plan(mode, batches), state, events);
        EventReader reader = new EventReader(batches, events.toString(UTF_8));
        assertThat(reader.isComplete()).isTrue();
        return reader;
    }

    private static ForkPlan plan(ForkMode mode, List<List<SelectedTest>> batches) {
        return new ForkPlan(
                mode,
                batches.stream()
                        .map(batch -> batch.stream().map(SelectedTest::id).toList())
                        .toList(),
                Map.of(),
                Map.of(),
                PROJECT);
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

    private static SelectedTest broken() {
        return new SelectedTest(
                UniqueId.forEngine("junit-jupiter")
                        .append("class", BrokenClass.class.getName())
                        .append("method", "test()"),
                "BrokenClass",
                "test");
    }
}
