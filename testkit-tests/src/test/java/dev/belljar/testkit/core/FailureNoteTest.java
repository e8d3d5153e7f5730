package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.Deterministic;
import dev.belljar.console.WithConsole;
import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.RandomExtension;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.time.ClockExtension;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.opentest4j.AssertionFailedError;

class FailureNoteTest {

    @InEachMode
    void aFailureKeepsWhatItWasAndGainsOneNoteWithARowForEachFeatureUsed(Mode mode) {
        Outcome outcome = mode.run(Map.of("belljar.seed", "-38"), Totals.class);

        assertThat(outcome.failure())
                .isExactlyInstanceOf(AssertionFailedError.class)
                .hasMessage("expected: <1> but was: <2>");
        assertThat(outcome.failure().getSuppressed())
                .singleElement()
                .satisfies(note -> assertThat(note.getStackTrace()).isEmpty());
        assertThat(outcome.note().lines().map(String::strip))
                .startsWith(
                        "for FailureNoteTest$Totals#totals",
                        "clock       2024-02-29T23:59:30Z at the start, advanced by PT744H",
                        "properties  set: db.password",
                        "seed        belljar.seed=-38 (configured)")
                .last()
                .asString()
                .startsWith("replay      ")
                .contains("-Dbelljar.seed=-38");
        assertThat(outcome.note()).doesNotContain("secret");
    }

    static class Totals {
        @Test
        @WithClock("2024-02-29T23:59:30Z")
        @WithRandom
        @WithProperty(key = "db.password", value = "secret")
        void totals(TestClock clock, Random random) {
            clock.advance(Duration.ofDays(31));
            Assertions.assertEquals(1, 2);
        }
    }

    @InEachMode
    void aTestThatUsedNothingGetsNoNote(Mode mode) {
        assertThat(mode.run(Plain.class).failure()).hasNoSuppressedExceptions();
    }

    @ExtendWith({ClockExtension.class, RandomExtension.class, PropertiesExtension.class})
    static class Plain {
        @Test
        void test() {
            fail("broken");
        }
    }

    @InEachMode
    @SuppressWarnings("StaticAssignmentOfThrowable")
    void eachNoteOnASharedExceptionNamesItsTest(Mode mode) {
        SameException.shared = new IllegalStateException();

        assertThat(mode.run(SameException.class).failures()).hasSize(2);

        assertThat(List.of(SameException.shared.getSuppressed()))
                .map(Throwable::getMessage)
                .satisfiesExactlyInAnyOrder(
                        note -> assertThat(note)
                                .startsWith("for FailureNoteTest$SameException#first")
                                .contains("2001")
                                .doesNotContain("2002"),
                        note -> assertThat(note)
                                .startsWith("for FailureNoteTest$SameException#second")
                                .contains("2002")
                                .doesNotContain("2001"));
    }

    static class SameException {
        static RuntimeException shared;

        @Test
        void first(@WithClock("2001-01-01") Clock clock) {
            throw shared;
        }

        @Test
        void second(@WithClock("2002-01-01") Clock clock) {
            throw shared;
        }
    }

    @InEachMode
    void theNoteIsPrintedIfTheExceptionTakesNoSuppressedOnes(Mode mode) {
        Printed printed = Printed.by(
                () -> assertThat(mode.run(NoSuppression.class).failure()).hasNoSuppressedExceptions());

        assertThat(printed.err())
                .contains("Belljar's note for FailureNoteTest$NoSuppression#test", "2025-06-17T10:20:30Z");
    }

    @WithClock
    @WithConsole
    static class NoSuppression {
        @Test
        @SuppressWarnings("serial")
        void test(Clock clock) {
            throw new RuntimeException("bare", null, false, false) {};
        }
    }

    @InEachMode
    void aDynamicTestsNoteHasItsFactorysFacts(Mode mode) {
        assertThat(mode.run(Dynamic.class).note()).contains("Dynamic#tests[2]", "42 (from @WithRandom on Dynamic)");
    }

    @WithRandom(seed = "42")
    static class Dynamic {
        @TestFactory
        List<DynamicTest> tests(Random random) {
            return List.of(dynamicTest("passes", () -> {}), dynamicTest("fails", () -> fail("broken")));
        }
    }

    @InEachMode
    void theNoteTellsFieldsAndTheClassesValuesApart(Mode mode) {
        assertThat(mode.run(Several.class).note())
                .contains("clock       due: 2001-01-01T00:00:00Z", "clock       of the class: 2025-06-17T10:20:30Z");
    }

    @WithClock
    static class Several {
        @WithClock("2001-01-01")
        Clock due;

        @BeforeAll
        static void setUp(Clock clock) {}

        @Test
        void test() {
            fail("broken");
        }
    }

    @InEachMode
    void cleanUpsRunAndOtherRowsShowIfARowCannotBeWritten(Mode mode) {
        Outcome outcome = mode.run(UnprintableKey.class);

        assertThat(outcome.failure()).hasMessage("planned");
        assertThat(outcome.note())
                .contains("properties  could not be described: java.lang.IllegalStateException: no text", "clock ");
        assertThat(System.getProperties().containsValue("unprintable")).isFalse();
    }

    @InEachMode
    void cleanUpsRunIfTheWholeNoteCannotBeWritten(Mode mode) {
        Outcome outcome = mode.run(FatalKey.class);

        assertThat(outcome.failure()).hasMessage("planned");
        assertThat(outcome.note()).isEqualTo("could not be written");
        assertThat(outcome.failure().getSuppressed()[0]).hasRootCauseMessage("no text");
        assertThat(System.getProperties().containsValue("unprintable")).isFalse();
    }

    @Deterministic
    static class UnprintableKey {
        @Test
        void test(TestClock clock) {
            Object key = new Object() {
                @Override
                public String toString() {
                    return text();
                }
            };
            System.getProperties().put(key, "unprintable");
            throw new AssertionError("planned");
        }

        String text() {
            throw new IllegalStateException("no text");
        }
    }

    static class FatalKey extends UnprintableKey {
        @Override
        String text() {
            throw new InternalError("no text");
        }
    }
}
