package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.ClockExtension;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.Year;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.junit.jupiter.MockitoExtension;

class InjectionTest {

    @InEachMode
    void plainParametersShareOneInstancePerTestAndOnePerClass(Mode mode) {
        mode.run(Shared.class).assertPassed(3);
    }

    @ExtendWith(ClockExtension.class)
    static class Shared {
        static TestClock ofClass;
        final TestClock constructed;

        Shared(TestClock clock) {
            constructed = clock;
        }

        @BeforeAll
        static void first(TestClock clock) {
            ofClass = clock;
        }

        @BeforeEach
        @AfterEach
        void around(InstantSource clock) {
            assertThat(clock).isSameAs(constructed);
        }

        @RepeatedTest(3)
        void test(Clock clock) {
            assertThat(clock).isSameAs(constructed).isNotSameAs(ofClass);
            assertThat(constructed.nanoTime()).isZero();
            constructed.advance(Duration.ofSeconds(1));
        }

        @AfterAll
        static void last(Clock clock) {
            assertThat(clock).isSameAs(ofClass);
        }
    }

    @Test
    void annotatedFieldsGetTheirOwnAlsoUnderThePerClassLifecycle() {
        Mode.SEQUENTIAL.run(Fields.class, PerClassFields.class).assertPassed(4);
    }

    static class Fields {
        @WithClock("2001-01-01")
        static Clock ofClass;

        @WithClock
        private TestClock own;

        @RepeatedTest(2)
        void test(TestClock shared) {
            assertThat(Year.now(ofClass)).hasToString("2001");
            assertThat(own).isNotSameAs(shared);
            assertThat(own.nanoTime()).isZero();
            own.advance(Duration.ofSeconds(1));
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PerClassFields extends Fields {
        final Clock constructed;

        PerClassFields(Clock clock) {
            constructed = clock;
        }

        @AfterAll
        void last(Clock clock) {
            assertThat(clock).isSameAs(constructed);
        }
    }

    @InEachMode
    void aFinalFieldIsAnError(Mode mode) {
        assertThat(mode.run(FinalField.class).failure())
                .hasMessage(
                        "@WithClock on FinalField.clock: the field is final, so it cannot be set. Remove \"final\". The types that work are: TestClock, Clock, InstantSource.");
    }

    static class FinalField {
        @WithClock
        final Clock clock = null;

        @Test
        void test() {}
    }

    @InEachMode
    void aWrongTypeIsAnError(Mode mode) {
        assertThat(mode.run(WrongField.class, WrongParameter.class).failures())
                .map(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@WithRandom on WrongField.seed: its type is long. The types that work are: SeededRandom, Random, RandomGenerator.",
                        "@WithClock on parameter now of WrongParameter.test: its type is Instant. The types that work are: TestClock, Clock, InstantSource.");
    }

    static class WrongField {
        @WithRandom
        long seed;

        @Test
        void test() {}
    }

    static class WrongParameter {
        @Test
        void test(@WithClock Instant now) {}
    }

    @InEachMode
    void anotherFrameworksAnnotationClaimsTheParameter(Mode mode) {
        mode.run(Mocked.class).assertPassed(1);
    }

    @ExtendWith({ClockExtension.class, MockitoExtension.class})
    static class Mocked {
        @Test
        void test(@Mock Clock mock, Clock ours) {
            assertThat(Mockito.mockingDetails(mock).isMock()).isTrue();
            assertThat(ours).isInstanceOf(TestClock.class);
        }
    }

    @InEachMode
    void anArgumentSourceClaimsOnlyTheParametersThatItFills(Mode mode) {
        mode.run(Sourced.class).assertPassed(1);
    }

    @WithClock
    @WithRandom
    static class Sourced {
        static final Clock GIVEN = TestClock.at(Instant.EPOCH);

        static Stream<Arguments> rows() {
            return Stream.of(Arguments.of(GIVEN, GIVEN));
        }

        @ParameterizedTest
        @MethodSource("rows")
        void test(Clock given, TestClock alsoGiven, Clock ours, Random random) {
            assertThat(given).isSameAs(GIVEN).isSameAs(alsoGiven).isNotSameAs(ours);
            assertThat(random).isInstanceOf(SeededRandom.class);
        }
    }

    @InEachMode
    void registeringTwiceIsHarmless(Mode mode) {
        mode.run(Twice.class).assertPassed(1);
    }

    @WithClock
    @ExtendWith(ClockExtension.class)
    static class Twice {
        @RegisterExtension
        static final ClockExtension STATIC = new ClockExtension();

        @RegisterExtension
        final ClockExtension instance = new ClockExtension();

        @Test
        void test(Clock first, TestClock second) {
            assertThat(first).isSameAs(second);
        }
    }

    @InEachMode
    void anUnknownAnnotationClaimsAJdkTypeAndOnlyAnInjectingOneClaimsOurs(Mode mode) {
        mode.run(Annotated.class).assertPassed(1);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Nullable {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface Unknown {}

    @Retention(RetentionPolicy.RUNTIME)
    @interface Qualifier {}

    @Retention(RetentionPolicy.RUNTIME)
    @Qualifier
    @interface Epoch {}

    static class Theirs implements ParameterResolver {
        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getIndex() < 3;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return TestClock.at(Instant.EPOCH);
        }
    }

    @ExtendWith({ClockExtension.class, Theirs.class})
    static class Annotated {
        @Test
        void test(
                @Unknown Clock a, @Qualifier TestClock b, @Epoch TestClock c, @Unknown TestClock d, @Nullable Clock e) {
            assertThat(Stream.of(a, b, c, d, e).map(Year::now))
                    .map(Year::getValue)
                    .containsExactly(1970, 1970, 1970, 2025, 2025);
        }
    }
}
