package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterizedClassTest {

    @InEachMode
    void eachInvocationHasItsOwnValuesAndTheSourceKeepsItsParameters(Mode mode) {
        Invoked.DRAWN.clear();

        mode.run(Invoked.class).assertPassed(2);

        assertThat(Invoked.DRAWN).hasSize(2);
        assertThat(System.getProperties()).doesNotContainKeys("invocation", "template");
    }

    @ParameterizedClass
    @MethodSource("clocks")
    @WithClock
    @WithRandom
    @WithProperty(key = "template", value = "yes")
    record Invoked(Clock given, Random random) {
        static final Set<Long> DRAWN = ConcurrentHashMap.newKeySet();

        static Stream<Clock> clocks() {
            return Stream.of(Clock.systemUTC(), Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
        }

        @Test
        void test(Clock ours) {
            assertThat(given).isNotInstanceOf(TestClock.class);
            assertThat(ours).isInstanceOf(TestClock.class);
            assertThat(System.getProperty("template")).isEqualTo("yes");
            assertThat(System.setProperty("invocation", "set")).isNull();
            DRAWN.add(random.nextLong());
        }
    }

    @InEachMode
    void whatOneInvocationsSetUpChangesIsHiddenFromTheNext(Mode mode) {
        mode.run(SetsUp.class).assertPassed(3);
    }

    @ParameterizedClass
    @ValueSource(strings = {"a", "b", "c"})
    @ExtendWith(PropertiesExtension.class)
    record SetsUp(String value) {
        @BeforeParameterizedClassInvocation
        static void setUp(String value) {
            assertThat(System.setProperty("invocation", value)).isNull();
        }

        @Test
        void test() {
            assertThat(System.getProperty("invocation")).isEqualTo(value);
        }
    }

    @InEachMode
    void setUpWithoutParametersSeesTheClassesSettingsAndIsUndone(Mode mode) {
        assertThat(mode.launch(Map.of(), NoParameters.class).getTestsSucceededCount())
                .isEqualTo(8);
        assertThat(System.getProperty("invocation")).isNull();
    }

    @ParameterizedClass
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    @WithProperty(key = "template", value = "yes")
    record NoParameters(int number) {
        @BeforeParameterizedClassInvocation
        static void setUp() {
            System.setProperty("invocation", System.getProperty("template"));
        }

        @Test
        void test() {
            assertThat(System.getProperty("invocation")).isEqualTo("yes");
        }
    }

    @InEachMode
    void aNestedClassesConstructorAndItsSetUpKeepTheirArgumentsToo(Mode mode) {
        mode.run(Outer.class).assertPassed(1);
    }

    @WithClock
    static class Outer {
        static Stream<Clock> clocks() {
            return Stream.of(Clock.systemUTC());
        }

        @Nested
        @ParameterizedClass
        @MethodSource("dev.belljar.testkit.core.ParameterizedClassTest$Outer#clocks")
        class Inner {
            final List<Clock> clocks;

            Inner(Clock given, Clock ours) {
                clocks = List.of(given, ours);
            }

            @BeforeParameterizedClassInvocation
            static void withArguments(Clock given) {
                assertThat(given).isNotInstanceOf(TestClock.class);
            }

            @BeforeParameterizedClassInvocation(injectArguments = false)
            static void without(Clock ours) {
                assertThat(ours).isInstanceOf(TestClock.class);
            }

            @Test
            void test() {
                assertThat(clocks).map(TestClock.class::isInstance).containsExactly(false, true);
            }
        }
    }
}
