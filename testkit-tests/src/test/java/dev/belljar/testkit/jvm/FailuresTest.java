package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static dev.belljar.testkit.jvm.Seen.results;
import static dev.belljar.testkit.jvm.Seen.thrownBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.opentest4j.AssertionFailedError;

@Tag("forks")
@Tag("junit-version")
class FailuresTest {

    @InEachMode
    void aFailureArrivesAsItWasThrown(Mode mode) {
        Outcome outcome = mode.run(Fails.class);

        assertThat(thrownBy(outcome, "comparison")).isInstanceOfSatisfying(AssertionFailedError.class, failure -> {
            assertThat(failure).hasMessage("expected: <[1]> but was: <[2]>");
            assertThat(failure.getExpected().getValue()).isEqualTo(List.of(1));
            assertThat(failure.getActual().getValue()).isEqualTo(List.of(2));
            assertThat(failure.getStackTrace())
                    .anyMatch(frame -> frame.getMethodName().equals("comparison") && frame.getLineNumber() > 0);
            assertThat(failure.getSuppressed()).hasSize(1);
            assertThat(noteOf(failure))
                    .contains("for FailuresTest$Fails#comparison", "Fails#comparison")
                    .containsPattern("replay      mvn (test|verify) ");
        });
        assertThat(thrownBy(outcome, "checked"))
                .isExactlyInstanceOf(IOException.class)
                .hasMessage("disk")
                .hasRootCauseMessage("full");
        assertThat(thrownBy(outcome, "helpful"))
                .isExactlyInstanceOf(NullPointerException.class)
                .hasMessageContaining("String.length()");
        assertThat(thrownBy(outcome, "unserializable")).hasMessageEndingWith("Stubborn: refused with 7");
        assertThat(noteOf(thrownBy(outcome, "unserializable"))).contains("#unserializable");
        assertThat(results(outcome)).contains("assumption ABORTED");
        assertThat(thrownBy(outcome, "assumption")).hasMessage("not today").hasNoSuppressedExceptions();
    }

    @InOwnJvm
    static class Fails {
        @Test
        void comparison() {
            assertEquals(List.of(1), List.of(2));
        }

        @Test
        void checked() throws IOException {
            throw new IOException("disk", new IllegalStateException("full"));
        }

        @Test
        void helpful() {
            assertEquals(1, System.getenv("NEVER_SET").length());
        }

        @Test
        void unserializable() {
            throw new Stubborn(7);
        }

        @Test
        void assumption() {
            Assumptions.abort("not today");
        }
    }

    static class Stubborn extends RuntimeException {
        private static final long serialVersionUID = 1;

        Stubborn(int code) {
            super("refused with " + code);
        }

        private void writeObject(ObjectOutputStream out) throws IOException {
            throw new IOException("no");
        }
    }

    @InEachMode
    void aFailureOfClassLevelCodeFailsTheClass(Mode mode) {
        Outcome outcome = mode.run(BadSetUp.class, BadTearDown.class);

        assertThat(results(outcome))
                .containsExactlyInAnyOrder("BadSetUp FAILED", "passes SUCCESSFUL", "BadTearDown FAILED");
        assertThat(thrownBy(outcome, "BadSetUp")).hasMessage("set-up");
        assertThat(thrownBy(outcome, "BadTearDown"))
                .isExactlyInstanceOf(NoSuchFileException.class)
                .hasMessage("no such file");
    }

    @InOwnJvm
    static class BadSetUp {
        @BeforeAll
        static void setUp() {
            fail("set-up");
        }

        @Test
        void neverRuns() {}
    }

    @InOwnJvm
    static class BadTearDown {
        @Test
        void passes() {}

        @AfterAll
        static void tearDown() throws IOException {
            Files.delete(Path.of("no such file"));
        }
    }

    @Test
    void classLevelCodeThatFailsInAMethodsChildFailsThatMethod() {
        Outcome outcome = Mode.SEQUENTIAL.run(Around.class);

        assertThat(results(outcome)).containsExactlyInAnyOrder("before FAILED", "round SUCCESSFUL", "after FAILED");
        assertThat(thrownBy(outcome, "before")).hasMessage("set-up");
        assertThat(thrownBy(outcome, "after")).hasStackTraceContaining("AssertionFailedError: tear-down");
    }

    static class Around {
        @BeforeAll
        static void setUp() {
            if ("before".equals(System.getenv("FAILS"))) {
                throw new IllegalStateException("set-up");
            }
        }

        @Test
        @WithEnvironment(key = "FAILS", value = "before")
        void before() {}

        @RepeatedTest(value = 1, name = "round")
        @WithEnvironment(key = "FAILS", value = "after")
        void after() {}

        @AfterAll
        static void tearDown() {
            assertNull(System.getenv("FAILS"), "tear-down");
        }
    }
}
