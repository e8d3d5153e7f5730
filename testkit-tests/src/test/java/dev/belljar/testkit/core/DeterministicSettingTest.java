package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.random.SeededRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeterministicSettingTest {

    private static final String AUTO = "junit.jupiter.extensions.autodetection.";
    private static final Map<String, String> ON = Map.of("belljar.deterministic", "true", AUTO + "enabled", "true");

    @InEachMode
    void whatAnyPartOfAnUnchangedClassSetsIsUndone(Mode mode) {
        mode.run(ON, Unchanged.class).assertPassed(7);

        assertThat(System.getProperties().stringPropertyNames()).noneMatch(key -> key.startsWith("set.in."));
    }

    static class Unchanged {
        Unchanged() {
            setOnce("constructor");
        }

        static void setOnce(String place) {
            assertThat(System.setProperty("set.in." + place, "on")).isNull();
        }

        @BeforeAll
        static void beforeAll() {
            setOnce("class");
        }

        @RepeatedTest(2)
        void test() {
            setOnce("test");
        }

        @RepeatedTest(2)
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void timed() {
            setOnce("test");
        }

        @TestFactory
        Stream<DynamicTest> dynamic() {
            return Stream.of("a", "b").map(name -> dynamicTest(name, () -> setOnce("test")));
        }

        @Nested
        class Inner {
            @Test
            void test() {
                setOnce("test");
            }
        }
    }

    @InEachMode
    void injectsWhatTheAnnotationDoesAndWorksBesideIt(Mode mode) {
        mode.run(ON, Injected.class, Annotated.class).assertPassed(8);
    }

    static class Injected {
        final Clock clock;

        Injected(Clock clock) {
            this.clock = clock;
        }

        @BeforeAll
        static void beforeAll(Random random) {
            assertThat(random).isInstanceOf(SeededRandom.class);
        }

        @Test
        void test(
                TestInfo info, Random random, TestClock own, SeededRandom seeded, Workspace files, InstantSource time) {
            assertThat(List.of(clock, time)).containsOnly(own);
            assertThat(random).isSameAs(seeded);
            assertThat(files.list()).isEmpty();
        }

        @ParameterizedTest
        @MethodSource
        void given(Clock given, TestClock ours) {
            assertThat(given).isEqualTo(Clock.system(ZoneOffset.UTC));
            assertThat(ours).isSameAs(clock);
        }

        static Stream<Clock> given() {
            return Stream.of(Clock.system(ZoneOffset.UTC), Clock.system(ZoneOffset.UTC));
        }

        @Nested
        class Inner {
            final Clock inner;

            Inner(Clock inner) {
                this.inner = inner;
            }

            @Test
            void test() {
                assertThat(inner).isSameAs(clock);
            }
        }
    }

    @Deterministic
    static class Annotated extends Injected {
        Annotated(Clock clock) {
            super(clock);
        }
    }

    @InEachMode
    void leavesAClockAndARandomToTheResolverThatATeamHas(Mode mode) {
        mode.run(ON, WithOwnResolver.class).assertPassed(2);
    }

    static class OwnResolver implements ParameterResolver {
        static final Map<Class<?>, Object> VALUES =
                Map.of(Clock.class, Clock.system(ZoneOffset.UTC), Random.class, new Random(1));

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return VALUES.containsKey(parameter.getParameter().getType());
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return VALUES.get(parameter.getParameter().getType());
        }
    }

    @ExtendWith(OwnResolver.class)
    static class WithOwnResolver {
        WithOwnResolver(Clock clock) {
            assertThat(clock).isIn(OwnResolver.VALUES.values());
        }

        @BeforeAll
        static void beforeAll(Random random) {
            assertThat(random).isIn(OwnResolver.VALUES.values());
        }

        @BeforeEach
        void before(Clock clock) {
            assertThat(clock).isIn(OwnResolver.VALUES.values());
        }

        @Test
        void test(TestClock ours, InstantSource uncontested, Random random, Clock clock) {
            assertThat(List.of(random, clock)).hasSameElementsAs(OwnResolver.VALUES.values());
            assertThat(uncontested).isSameAs(ours);
        }

        @Nested
        class Inner {
            final Clock clock;

            Inner(Clock clock) {
                this.clock = clock;
            }

            @Test
            void test() {
                assertThat(clock).isIn(OwnResolver.VALUES.values());
            }
        }
    }

    @Test
    void theReplayKeepsTheSetting() {
        assertThat(Mode.SEQUENTIAL.run(ON, Fails.class).note())
                .contains("belljar.deterministic=true", AUTO + "enabled=true");
    }

    static class Fails {
        @Test
        void test(Random random) {
            assertThat(random.nextInt(5)).isNegative();
        }
    }

    @Test
    void autoDetectionAloneChangesNothing() {
        assertThat(Mode.SEQUENTIAL
                        .run(Map.of(AUTO + "enabled", "true"), Fails.class)
                        .failure())
                .hasMessageStartingWith("No ParameterResolver registered")
                .hasNoSuppressedExceptions();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            junit.jupiter.extensions.autodetection.enabled | false          | Add junit.jupiter.extensions.autodetection.enabled=true
            junit.jupiter.extensions.autodetection.include | com.shop.*     | Add dev.belljar.* to it.
            junit.jupiter.extensions.autodetection.exclude | a.B, *Extension | exclude leaves out Belljar's extension.
            belljar.deterministic                          | yes            | "yes" is not a known value. Use one of: true, false.
            """, quoteCharacter = '~')
    void aSettingThatWouldHaveNoEffectEndsTheBuild(String key, String value, String fix) {
        Map<String, String> settings = new HashMap<>(ON);
        settings.put(key, value);

        assertThatThrownBy(() -> Mode.SEQUENTIAL.launch(settings, Unchanged.class))
                .hasMessageStartingWith("belljar.deterministic: ")
                .hasMessageContaining(fix);
    }

    @Test
    void aFilterThatLetsTheExtensionThroughIsFine() {
        Map<String, String> settings = new HashMap<>(ON);
        settings.put(AUTO + "include", "com.shop.*, dev.belljar.*");
        settings.put(AUTO + "exclude", "*.leaks.*");

        assertThat(Mode.SEQUENTIAL.launch(settings, Unchanged.class).getTestsSucceededCount())
                .isEqualTo(7);
    }

    @InEachMode
    void noOtherResolverIsAskedTwiceForAValue(Mode mode) {
        Counting.RESOLVED.set(0);

        mode.run(ON, AfterForeignParameter.class).assertPassed(3);

        assertThat(Counting.RESOLVED).hasValue(2);
    }

    static class Counting extends OwnResolver {
        static final AtomicInteger RESOLVED = new AtomicInteger();

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            RESOLVED.incrementAndGet();
            return super.resolveParameter(parameter, context);
        }
    }

    static class AfterForeignParameter {
        AfterForeignParameter(InstantSource time, Random uncontested) {
            assertThat(uncontested).isInstanceOf(SeededRandom.class);
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void afterAnArgument(int number, Clock clock) {
            assertThat(clock).isInstanceOf(TestClock.class);
        }

        @Nested
        @ExtendWith(Counting.class)
        class Inner {
            @Test
            void test(Random random, Clock clock) {
                assertThat(List.of(random, clock)).hasSameElementsAs(OwnResolver.VALUES.values());
            }
        }
    }
}
