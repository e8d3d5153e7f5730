package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.Deterministic;
import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.MediaType;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.junitpioneer.jupiter.ExpectedToFail;
import org.mockito.junit.jupiter.MockitoExtension;

/** What JUnit still does in the build's JVM. */
@Tag("forks")
@Tag("junit-version")
class ParentSideTest {

    static final List<String> RAN_HERE = new CopyOnWriteArrayList<>();

    @InEachMode
    void theTestClassIsNeitherInitialisedNorConstructed(Mode mode) {
        mode.run(Pollutes.class).assertPassed(1);

        assertThat(RAN_HERE).isEmpty();
    }

    @Deterministic
    @DetectLeaks
    @InOwnJvm
    static class Pollutes {
        static {
            RAN_HERE.add("initialiser");
        }

        Pollutes() {
            RAN_HERE.add("constructor");
        }

        @ParameterizedTest
        @ValueSource(ints = 2)
        @DisabledIfEnvironmentVariable(named = "NEVER_SET", matches = ".+")
        void seesBoth(int size, TestClock clock) {
            assertEquals(size, RAN_HERE.size());
        }
    }

    @Test
    void whatMayNeedAnInstanceGetsOne() {
        Mode.SEQUENTIAL
                .run(PerClass.class, WithExtension.class, WithField.class)
                .assertPassed(3);
    }

    @InOwnJvm
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PerClass {
        List<String> names() {
            return List.of("only");
        }

        @ParameterizedTest
        @MethodSource("names")
        void reads(String name) {
            assertEquals("only", name);
        }
    }

    @InOwnJvm
    @ExtendWith(Casting.class)
    static class WithExtension {
        boolean prepared;

        @Test
        void isPrepared() {
            assertTrue(prepared);
        }
    }

    static class Casting implements BeforeEachCallback {
        @Override
        public void beforeEach(ExtensionContext context) {
            ((WithExtension) context.getRequiredTestInstance()).prepared = true;
        }
    }

    @InOwnJvm
    static class WithField {
        boolean prepared;

        @RegisterExtension
        final BeforeEachCallback prepares = context -> prepared = true;

        @Test
        void isPrepared() {
            assertTrue(prepared);
        }
    }

    @Test
    void aConstructorMayNeedTheChildsEnvironmentBesideMockito() {
        Mode.SEQUENTIAL.run(Mocking.class).assertPassed(1);
    }

    @ExtendWith(MockitoExtension.class)
    @WithEnvironment(key = "PORT", value = "81")
    static class Mocking {
        final int port = Integer.parseInt(System.getenv("PORT"));

        @BeforeEach
        void setUp() {}

        @Test
        void hasThePort() {
            assertEquals(81, port);
        }
    }

    @InEachMode
    void aFailureOfAnotherExtensionInTheParentSaysWhereItHappened(Mode mode) {
        Outcome outcome = mode.run(NeedsVariable.class);

        assertThat(outcome.failure()).isInstanceOf(ClassCastException.class);
        assertThat(outcome.note())
                .contains(
                        "jvm         this failed in the build's JVM, which lacks the child's environment and options.")
                .contains("instance    missing there, because the constructor threw java.lang.NumberFormatException");
    }

    @WithEnvironment(key = "SOME_PORT", value = "81")
    static class NeedsVariable extends WithExtension {
        final int port = Integer.parseInt(System.getenv("SOME_PORT"));
    }

    @Test
    void aParameterThatOnlyTheChildCanResolveIsNoObstacle() {
        Outcome outcome = Mode.SEQUENTIAL.run(Resolved.class);

        assertThat(results(outcome)).containsExactlyInAnyOrder("passes SUCCESSFUL", "fails FAILED");
        assertThat(outcome.failure()).hasMessage("expected: <80> but was: <81>");
    }

    @ExtendWith(PortResolver.class)
    @WithEnvironment(key = "SOME_PORT", value = "81")
    static class Resolved {
        @BeforeAll
        @AfterAll
        static void aroundAll(Integer port) {}

        @BeforeEach
        @AfterEach
        void aroundEach(Integer port) {}

        @Test
        void passes(Integer port) {
            assertEquals(81, port);
        }

        @Test
        void fails(Integer port) {
            assertEquals(80, port);
        }
    }

    static class PortResolver extends TypeBasedParameterResolver<Integer> {
        @Override
        public Integer resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return Integer.valueOf(System.getenv("SOME_PORT"));
        }
    }

    @Test
    void aTestThatOnlyTheChildDisablesIsAborted() {
        Outcome outcome = Mode.SEQUENTIAL.run(Conditional.class);

        assertThat(results(outcome)).containsExactly("off ABORTED");
        assertThat(thrownBy(outcome, "off"))
                .hasMessageStartingWith("Disabled in the child JVM: ")
                .hasMessageContaining("SWITCH");
    }

    static class Conditional {
        @Test
        @WithEnvironment(key = "SWITCH", value = "off")
        @DisabledIfEnvironmentVariable(named = "SWITCH", matches = "off")
        void off() {
            throw new AssertionError();
        }
    }

    @Test
    void aTestThatTheParentSkipsForLackOfWhatTheChildHasIsWarnedOf() {
        Printed printed = Printed.by(() -> Mode.SEQUENTIAL.run(Skipped.class).assertPassed(0));

        assertThat(printed.out()
                        .lines()
                        .map(line -> line.replaceFirst(" was skipped by a condition in the build's JVM, .*", "")))
                .containsExactlyInAnyOrder("ParentSideTest$Skipped#needsSetUp", "ParentSideTest$Skipped#needsVariable");
    }

    @WithEnvironment(key = "SWITCH", value = "on")
    static class Skipped {
        static boolean up;

        @BeforeAll
        static void setUp() {
            up = true;
        }

        static boolean isUp() {
            return up;
        }

        @Test
        @EnabledIf("isUp")
        void needsSetUp() {}

        @Test
        @EnabledIfEnvironmentVariable(named = "SWITCH", matches = "on")
        void needsVariable() {}

        @Test
        @EnabledIfEnvironmentVariable(named = "NEVER_SET", matches = "on")
        void skippedInBoth() {}
    }

    @Test
    void otherExtensionsJudgeATestOnceInTheChild() {
        Outcome outcome = Mode.SEQUENTIAL.run(Judged.class);

        assertThat(results(outcome)).containsExactlyInAnyOrder("passes FAILED", "fails ABORTED", "wrapped FAILED");
        assertThat(thrownBy(outcome, "wrapped")).hasMessage("wrapped: inner");
    }

    static class Judged {
        @Test
        @ExpectedToFail
        @InOwnJvm
        void passes() {}

        @Test
        @ExpectedToFail
        @InOwnJvm
        void fails() {
            throw new AssertionError();
        }

        @Test
        @ExtendWith(Wraps.class)
        @InOwnJvm
        void wrapped() {
            throw new AssertionError("inner");
        }
    }

    static class Wraps implements TestExecutionExceptionHandler {
        @Override
        public void handleTestExecutionException(ExtensionContext context, Throwable failure) {
            throw new IllegalStateException("wrapped: " + failure.getMessage());
        }
    }

    @Test
    void publishedFilesAndFoldersReachTheParentsOutput(@TempDir Path reports) throws IOException {
        assertThat(Mode.SEQUENTIAL
                        .launch(Map.of("junit.platform.reporting.output.dir", reports.toString()), Publishes.class)
                        .getTestsSucceededCount())
                .isOne();

        try (Stream<Path> files = Files.walk(reports)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(file -> file.getFileName().toString()))
                    .containsExactlyInAnyOrder("log.txt", "page.html");
        }
    }

    static class Publishes {
        @Test
        @InOwnJvm
        @SuppressWarnings({"deprecation", "removal"})
        void both(TestReporter reporter) {
            reporter.publishFile("log.txt", MediaType.TEXT_PLAIN, file -> Files.writeString(file, "log"));
            reporter.publishDirectory("site", folder -> Files.writeString(folder.resolve("page.html"), "page"));
        }
    }
}
