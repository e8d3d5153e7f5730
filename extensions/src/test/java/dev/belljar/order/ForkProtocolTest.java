package dev.belljar.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.UniqueId;

/** Runs what a fork runs, in this JVM, and reads its journal back. */
class ForkProtocolTest {

    private static final String PREFIX = ForkProtocolTest.class.getName() + "$";
    private static final List<String> OWN_PATHS = ClassPath.own(ClassPath.current(), List.of(ForkProtocolTest.class));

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
        List<Result> results = run(
                        ForkPlan.Mode.PLAIN,
                        List.of(List.of(test("repeated"), test("aborted"), test("changes")), List.of(broken())),
                        null)
                .results();

        assertThat(results)
                .map(result -> result.subject().method() + " " + result.verdict() + " " + result.message())
                .containsExactly(
                        "repeated FAILED java.lang.IndexOutOfBoundsException: Index 2 out of bounds for length 2",
                        "aborted SKIPPED ",
                        "changes PASSED ",
                        "test FAILED org.opentest4j.AssertionFailedError: on two lines");
    }

    @Test
    void aScanTellsWhichPhaseChangedWhichField() throws IOException {
        assertThat(Fixture.ofTest).isNotNegative();
        List<List<Subject>> batches = List.of(List.of(test("aborted"), test("changes")));
        StaticState state = new StaticState(
                () -> new Class<?>[] {Fixture.class, Uninitialised.class, ClassPath.class, String.class, Fixture[].class
                },
                plan(ForkPlan.Mode.SCANNING, batches));

        assertThat(run(ForkPlan.Mode.SCANNING, batches, state).results())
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
                                ForkPlan.Mode.RELOADING_EACH,
                                List.of(List.of(test("changes")), List.of(test("firstRun")), List.of(test("firstRun"))),
                                null)
                        .results())
                .hasSize(3)
                .allMatch(Result::passed);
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
    void aDeathIsBlamedOnWhatWasRunning(String journal, String verdicts, String rest) {
        JournalReader reader = new JournalReader(
                List.of(List.of(test("changes"), test("aborted")), List.of(broken())),
                journal.replace(';', '\n').replace(' ', '\t'));

        assertThat(List.of(reader.hasBegun(), reader.isComplete())).containsExactly(true, false);
        assertThat(reader.died("hung").stream().map(Subject::method).collect(Collectors.joining(" ")))
                .isEqualTo(rest);
        assertThat(reader.results().stream()
                        .map(result -> result.subject().method() + " " + result.verdict())
                        .collect(Collectors.joining(" ")))
                .isEqualTo(verdicts);
    }

    @Test
    void aPlanSurvivesItsFile(@TempDir Path folder) throws IOException {
        ForkPlan plan = new ForkPlan(
                ForkPlan.Mode.SCANNING,
                List.of(List.of(test("a").id(), test("ü\n").id()), List.of(broken().id())),
                Map.of("a b", "=\\"),
                Map.of("p", "語"),
                List.of("x", "y"),
                List.of("shop."));
        plan.write(folder.resolve("plan"));

        assertThat(ForkPlan.read(folder.resolve("plan"))).isEqualTo(plan);
    }

    @Test
    void aForkGetsEveryOptionButThoseThatOpenAPort() {
        assertThat(ForkCommand.forForks(List.of(
                        "-Xmx1g",
                        "-agentlib:jdwp=transport=dt_socket,address=5005",
                        "-Xrunjdwp:x",
                        "-Dcom.sun.management.jmxremote.port=1",
                        "-ea")))
                .containsExactly("-Xmx1g", "-ea");
    }

    private static JournalReader run(ForkPlan.Mode mode, List<List<Subject>> batches, StaticState state)
            throws IOException {
        ByteArrayOutputStream journal = new ByteArrayOutputStream();
        ForkMain.run(plan(mode, batches), state, journal);
        JournalReader reader = new JournalReader(batches, journal.toString(UTF_8));
        assertThat(reader.isComplete()).isTrue();
        return reader;
    }

    private static ForkPlan plan(ForkPlan.Mode mode, List<List<Subject>> batches) {
        return new ForkPlan(
                mode,
                batches.stream()
                        .map(batch -> batch.stream().map(Subject::id).toList())
                        .toList(),
                Map.of(),
                Map.of(),
                OWN_PATHS,
                List.of("dev.belljar."));
    }

    private static Subject test(String method) {
        UniqueId type = UniqueId.forEngine("junit-jupiter").append("class", Fixture.class.getName());
        return new Subject(
                method.equals("repeated")
                        ? type.append("test-template", "repeated(" + RepetitionInfo.class.getName() + ")")
                        : type.append("method", method + "()"),
                "Fixture",
                method);
    }

    private static Subject broken() {
        return new Subject(
                UniqueId.forEngine("junit-jupiter")
                        .append("class", BrokenClass.class.getName())
                        .append("method", "test()"),
                "BrokenClass",
                "test");
    }
}
