package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.step;
import static dev.belljar.testkit.jvm.Seen.stepsByJvm;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.belljar.cases.CaseTest;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.support.descriptor.ClasspathResourceSource;
import org.junit.platform.engine.support.descriptor.FilePosition;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

@Tag("forks")
@Tag("junit-version")
class KindsOfTestsTest {

    @InEachMode
    void eachInvocationAndDynamicTestIsReportedOnItsOwn(Mode mode) {
        Outcome outcome = mode.run(Kinds.class);

        assertThat(results(outcome))
                .containsExactly(
                        "word = \"a\" SUCCESSFUL",
                        "word = \"b\" FAILED",
                        "first SUCCESSFUL",
                        "inner FAILED",
                        "assumes ABORTED",
                        "made SUCCESSFUL",
                        "breaks FAILED",
                        "last SUCCESSFUL",
                        "number 1 FAILED",
                        "number 2 SUCCESSFUL",
                        "round 1 SUCCESSFUL",
                        "round 2 FAILED",
                        "round 3 SUCCESSFUL");
        assertThat(thrownBy(outcome, "breaks")).isInstanceOf(ArithmeticException.class);
        assertThat(noteOf(thrownBy(outcome, "inner"))).contains("#dynamic[2][1]", "environment set: WHERE");
        assertThat(noteOf(thrownBy(outcome, "word = \"b\""))).contains("case        word = \"b\"");
        assertThat(outcome.results()
                        .testEvents()
                        .started()
                        .filter(event ->
                                event.getTestDescriptor().getDisplayName().equals("last")))
                .extracting(event -> event.getTestDescriptor().getSource().orElseThrow())
                .containsExactly(ClasspathResourceSource.from("/my cases.csv", FilePosition.from(7)));
    }

    @WithEnvironment(key = "WHERE", value = "child")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Kinds {
        static int rounds;

        @CaseTest(name = "{arguments}")
        @ValueSource(strings = {"a", "b"})
        void cases(String word) {
            assertEquals("a", word);
        }

        @TestFactory
        Stream<DynamicNode> dynamic() {
            assertEquals("child", System.getenv("WHERE"));
            return Stream.of(
                    dynamicTest("first", () -> {}),
                    dynamicContainer(
                            "group",
                            Stream.of(
                                    dynamicTest("inner", () -> assertEquals(1, 2)),
                                    dynamicTest("assumes", Assumptions::abort))),
                    dynamicContainer(
                            "breaks",
                            Stream.of(1, 0).map(divisor -> dynamicTest("made".repeat(1 / divisor), () -> {}))),
                    dynamicTest("last", URI.create("classpath:/my%20cases.csv?line=7"), () -> {}));
        }

        @ParameterizedTest(name = "number {0}")
        @ValueSource(ints = {1, 2})
        void parameterized(int number) {
            assertEquals(2, number);
        }

        @RepeatedTest(value = 3, name = "round {currentRepetition}")
        void repeated() {
            assertNotEquals(2, ++rounds);
        }
    }

    @InEachMode
    void theInvocationsOfAMethodShareItsChild(Mode mode) {
        assertThat(stepsByJvm(mode.run(OnMethods.class).assertPassed(5)))
                .containsExactlyInAnyOrder("round round round", "factory one two");
    }

    static class OnMethods {
        @InOwnJvm
        @RepeatedTest(3)
        void repeated(TestReporter reporter) {
            step(reporter, "round");
        }

        @InOwnJvm
        @TestFactory
        List<DynamicTest> dynamic(TestReporter reporter) {
            step(reporter, "factory");
            return List.of(
                    dynamicTest("one", () -> step(reporter, "one")), dynamicTest("two", () -> step(reporter, "two")));
        }
    }

    @Test
    void aSelectedInvocationRunsAlone() {
        Outcome outcome = Mode.SEQUENTIAL.run(
                Map.of(),
                selectIteration(selectMethod(OnMethods.class, "repeated", TestReporter.class), 0),
                selectIteration(selectMethod(OnMethods.class, "dynamic", TestReporter.class), 1));

        assertThat(stepsByJvm(outcome.assertPassed(2))).containsExactlyInAnyOrder("round", "factory two");
    }

    @InEachMode
    void casesThatDifferBetweenTheJvmsFail(Mode mode) {
        Outcome outcome = mode.run(Differing.class);

        assertThat(thrownBy(outcome, "fewer 2"))
                .hasMessageContaining("the child JVM has no such test. Both JVMs make the cases");
        assertThat(thrownBy(outcome, "more"))
                .hasStackTraceContaining(
                        "the child JVM has more than the 2 cases of the build's JVM, and has not run the others.");
        assertThat(noteOf(thrownBy(outcome, "other 1"))).contains("name        \"other 7\" in the child");
        assertThat(noteOf(thrownBy(outcome, "[1] unset")))
                .contains("name        a name with a variable's value in the child");
        assertThat(thrownBy(outcome, "2: 8")).hasMessageContaining("the child JVM has the cases in another order");
        assertThat(thrownBy(outcome, "none"))
                .hasStackTraceContaining("the child JVM has more than the 0 cases of the build's JVM");
        assertThat(results(outcome))
                .filteredOn(result -> result.startsWith("anew "))
                .hasSize(4)
                .allMatch(result -> result.endsWith("SUCCESSFUL"));
    }

    @Test
    void aFurtherCaseIsNoticedAfterTheLastOneHasExited() {
        Outcome outcome = Mode.SEQUENTIAL.run(ExitsTwice.class);

        assertThat(outcome.passed()).isEqualTo(2);
        assertThat(outcome.failure()).hasStackTraceContaining("the child JVM has more than the 2 cases");
    }

    static class ExitsTwice {
        @ParameterizedTest
        @MethodSource("dev.belljar.testkit.jvm.KindsOfTestsTest$Differing#more()")
        @WithEnvironment(key = "WHERE", value = "child")
        @InOwnJvm(exitStatus = 0)
        void exits(int number) {
            System.exit(0);
        }
    }

    @Test
    void aFactoryThatMakesOtherTestsAfterAnExitFails(@TempDir Path inbox) throws IOException {
        for (String name : List.of("a", "b", "c")) {
            Files.createFile(inbox.resolve(name));
        }

        Outcome outcome = Mode.SEQUENTIAL.run(Map.of("inbox", inbox.toString()), Consumes.class);

        assertThat(results(outcome)).containsExactly("a SUCCESSFUL", "files FAILED");
        assertThat(outcome.failure())
                .hasMessageContaining(
                        "the factory ran again in a new child JVM, and made \"b\" in the place of \"a\".");
    }

    static class Consumes {
        Path inbox;

        @RegisterExtension
        final BeforeEachCallback reads = context ->
                inbox = Path.of(context.getConfigurationParameter("inbox").orElseThrow());

        @TestFactory
        @InOwnJvm(exitStatus = 0)
        Stream<DynamicTest> files() {
            return Stream.of(inbox.toFile().list())
                    .sorted()
                    .map(name -> dynamicTest(name, () -> {
                        Files.delete(inbox.resolve(name));
                        System.exit(0);
                    }));
        }
    }

    @Test
    void theFirstCasesMayBePickedThroughALauncher() {
        SummaryGeneratingListener listener = new SummaryGeneratingListener();

        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectIteration(selectMethod(Differing.class, "more", int.class), 0))
                                .build(),
                        listener);

        assertThat(listener.getSummary().getFailures()).isEmpty();
        assertThat(listener.getSummary().getTestsSucceededCount()).isOne();
    }

    @WithEnvironment(key = "WHERE", value = "child")
    static class Differing {
        static final boolean CHILD = System.getenv("WHERE") != null;

        static IntStream fewer() {
            return CHILD ? IntStream.of(1) : IntStream.of(1, 2);
        }

        static IntStream more() {
            return CHILD ? IntStream.of(1, 2, 3) : IntStream.of(1, 2);
        }

        static IntStream other() {
            return IntStream.of(CHILD ? 7 : 1);
        }

        static List<Integer> swapped() {
            return CHILD ? List.of(8, 7) : List.of(7, 8);
        }

        static List<String> none() {
            return CHILD ? List.of("x") : List.of();
        }

        static List<Object> anew() {
            return List.of(new Object(), new Object(), UUID.randomUUID(), UUID.randomUUID());
        }

        static List<Path> secret() {
            return List.of(Path.of(CHILD ? System.getenv("WHERE") : "unset"));
        }

        @ParameterizedTest(name = "{index}: {0}")
        @MethodSource
        void swapped(Object name) {}

        @ParameterizedTest(allowZeroInvocations = true)
        @MethodSource
        void none(String name) {}

        @ParameterizedTest(name = "anew {0}")
        @MethodSource
        void anew(Object value) {}

        @ParameterizedTest(name = "[{index}] {0}")
        @MethodSource
        void secret(Object value) {
            assertNull(value);
        }

        @ParameterizedTest(name = "fewer {0}")
        @MethodSource
        void fewer(int number) {}

        @ParameterizedTest
        @MethodSource
        void more(int number) {}

        @ParameterizedTest(name = "other {0}")
        @MethodSource
        void other(int number) {
            assertEquals(1, number);
        }
    }
}
