package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.WithClock;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Clock;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NearestSettingTest {

    @InEachMode
    void theInnerValueWinsAndTheOuterIsBackAfterwards(Mode mode) {
        mode.run(Map.of("belljar.clock", "1999-01-01"), Layers.class).assertPassed(6);
    }

    @WithClock(value = "2001-01-01", zone = "Asia/Tokyo")
    @WithProperty(key = "layer", value = "superclass")
    @WithProperty(key = "base", value = "superclass")
    abstract static class Base {}

    @WithProperty(key = "mixin", value = "interface")
    interface Mixin {}

    @WithClock("2002-01-01")
    @WithProperty(key = "layer", value = "class")
    static class Layers extends Base implements Mixin {
        @BeforeAll
        @AfterAll
        static void ofTheClass(Clock clock) {
            assertThat(ZonedDateTime.now(clock)).hasToString("2002-01-01T00:00+09:00[Asia/Tokyo]");
            assertThat(System.getProperty("layer")).isEqualTo("class");
        }

        @Test
        void inherited() {
            assertThat(Stream.of("layer", "base", "mixin").map(System::getProperty))
                    .containsExactly("class", "superclass", "interface");
        }

        @Test
        @WithClock(zone = "UTC")
        void method(Clock clock) {
            assertThat(clock.instant()).isEqualTo("2002-01-01T00:00:00Z");
        }

        @Test
        @WithClock("2003-01-01")
        void parameter(@WithClock("2004-01-01") Clock own, Clock shared) {
            assertThat(List.of(Year.now(own), Year.now(shared))).hasToString("[2004, 2003]");
        }

        @Nested
        @WithProperty(key = "layer", value = "nested")
        class Inner {
            @Test
            void nested(Clock clock) {
                assertThat(System.getProperty("layer")).isEqualTo("nested");
                assertThat(Year.now(clock)).hasToString("2002");
            }

            @RepeatedTest(2)
            @WithProperty(key = "layer", value = "method")
            void method() {
                assertThat(System.getProperty("layer")).isEqualTo("method");
            }
        }
    }

    @InEachMode
    void aTeamsAnnotationWorksAtAnyDepthAndGivesWayToADirectOne(Mode mode) {
        mode.run(Composed.class).assertPassed(2);
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithClock("2010-01-01")
    @WithProperty(key = "a", value = "1")
    @WithProperty(key = "b", value = "2")
    @interface In2010 {}

    @Retention(RetentionPolicy.RUNTIME)
    @Test
    @In2010
    @interface TeamTest {}

    static class Composed {
        @TeamTest
        void deep(Clock clock) {
            assertThat(Year.now(clock) + System.getProperty("a") + System.getProperty("b"))
                    .isEqualTo("201012");
        }

        @TeamTest
        @WithClock("2011-01-01")
        @WithoutProperty("b")
        void direct(Clock clock) {
            assertThat(Year.now(clock) + System.getProperty("a") + System.getProperty("b"))
                    .isEqualTo("20111null");
        }
    }

    @InEachMode
    void aTieIsAnErrorThatNamesBoth(Mode mode) {
        assertThat(mode.run(Tie.class).failure())
                .hasMessageContainingAll(
                        "@WithClock on Tie.test (through @In2010)",
                        "@WithClock on Tie.test (through @In2020)",
                        "\"2010-01-01\" against \"2020-01-01\"");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithClock("2020-01-01")
    @interface In2020 {}

    static class Tie {
        @Test
        @In2010
        @In2020
        void test() {}
    }

    @InEachMode
    void aFieldInitialiserSeesTheMethodsSetting(Mode mode) {
        mode.run(Initialiser.class).assertPassed(1);
    }

    static class Initialiser {
        static final String STATIC = System.getProperty("early");
        final String early = System.getProperty("early");

        @Test
        @WithProperty(key = "early", value = "yes")
        void test() {
            assertThat(early).isEqualTo("yes");
            assertThat(STATIC).isNull();
        }
    }

    @InEachMode
    void aClassesSettingsSurroundLaterExtensionsAndArgumentSources(Mode mode) {
        mode.run(Surrounds.class).assertPassed(1);
    }

    static class Later implements BeforeAllCallback, AfterAllCallback {
        @Override
        public void beforeAll(ExtensionContext context) {
            assertThat(System.getProperty("early")).isEqualTo("yes");
        }

        @Override
        public void afterAll(ExtensionContext context) {
            beforeAll(context);
        }
    }

    @WithProperty(key = "early", value = "yes")
    @ExtendWith(Later.class)
    static class Surrounds {
        static Stream<String> values() {
            return Stream.of(System.getProperty("early"));
        }

        @ParameterizedTest
        @MethodSource("values")
        void test(String value) {
            assertThat(value).isEqualTo("yes");
        }
    }
}
