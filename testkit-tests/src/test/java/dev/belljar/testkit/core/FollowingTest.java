package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.properties.TestProperties;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Threads;
import dev.belljar.time.AwkwardTimes;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Which clock and generator {@code ofRunningTest} follows. {@link FollowingRefusalsTest} has the cases in which it follows none. */
class FollowingTest {

    static final Clock CLOCK = TestClock.ofRunningTest();
    static final Random RANDOM = SeededRandom.ofRunningTest();

    static int year() {
        return Year.now(CLOCK).getValue();
    }

    @InEachMode
    void eachTestHasItsOwnTimeAndValues(Mode mode) {
        mode.run(Many.class).assertPassed(50);
    }

    @Deterministic
    static class Many {
        @RepeatedTest(50)
        void test(TestClock clock, SeededRandom random, RepetitionInfo info) {
            SeededRandom twin = SeededRandom.of(random.seed());
            clock.advance(Duration.ofDays(info.getCurrentRepetition()));

            assertThat(CLOCK.instant()).isEqualTo(clock.instant());
            assertThat(List.of(RANDOM.nextLong(), random.nextLong(), RANDOM.nextLong()))
                    .containsExactly(twin.nextLong(), twin.nextLong(), twin.nextLong());
        }
    }

    @InEachMode
    void aTestNeedsNoParameterAndItsNoteHasTheClockAndTheSeed(Mode mode) {
        assertThat(mode.run(WithoutParameters.class).note())
                .containsPattern("clock +2031-01-01T00:00")
                .containsPattern("seed +42 ");
    }

    static class WithoutParameters {
        @Test
        @WithClock(value = "2031", zone = "Asia/Tokyo")
        @WithRandom(seed = "42")
        void test() {
            assertThat(ZonedDateTime.now(CLOCK)).hasToString("2031-01-01T00:00+09:00[Asia/Tokyo]");
            assertThat(ZonedDateTime.now(CLOCK.withZone(ZoneOffset.UTC))).hasToString("2030-12-31T15:00Z");
            assertThat(RANDOM.nextLong()).isNotEqualTo(SeededRandom.of(42).nextLong());
        }
    }

    @InEachMode
    void theSettingForAWholeSuiteIsEnough(Mode mode) {
        var on = Map.of("belljar.deterministic", "true", "junit.jupiter.extensions.autodetection.enabled", "true");

        mode.run(on, Unannotated.class).assertPassed(1);
    }

    static class Unannotated {
        @Test
        void test() {
            assertThat(CLOCK.instant()).isEqualTo(Instant.parse("2025-06-17T10:20:30Z"));
        }
    }

    @InEachMode
    void classLevelCodeHasTheClassesValuesAndTheConstructorTheTests(Mode mode) {
        mode.run(ClassLevel.class, OneInstance.class).assertPassed(4);
    }

    /** Like Spring's, it starts something in whichever test comes first, also on a thread of its own. */
    static class Context implements BeforeAllCallback, TestInstancePostProcessor {
        @Override
        public void beforeAll(ExtensionContext context) {
            assertThat(year()).isEqualTo(2001);
        }

        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) throws Exception {
            assertThat(year()).isEqualTo(2001);
            assertThat(Threads.onChild(FollowingTest::year)).isEqualTo(2001);
            RANDOM.nextLong();
        }
    }

    @ExtendWith(Context.class)
    @WithClock("2001")
    @WithRandom
    static class ClassLevel {
        final int constructedIn = year();

        @BeforeAll
        static void advance(TestClock clock) {
            clock.advance(Duration.ofDays(1));
            assertThat(CLOCK.instant()).isEqualTo(clock.instant());
        }

        @AfterAll
        static void stillTheSame() {
            assertThat(CLOCK.instant()).isEqualTo(Instant.parse("2001-01-02T00:00:00Z"));
        }

        static IntStream years() {
            return IntStream.of(year());
        }

        @CaseTest
        @MethodSource("years")
        @WithClock("2002")
        void test(int ofSource, SeededRandom random) {
            assertThat(List.of(ofSource, constructedIn, year())).containsExactly(2001, 2002, 2002);
            assertThat(RANDOM.nextLong())
                    .isEqualTo(SeededRandom.of(random.seed()).nextLong());
        }

        @Nested
        class Inner {
            @Test
            @WithClock("2003")
            void test() {
                assertThat(List.of(constructedIn, year())).containsOnly(2003);
            }
        }
    }

    @ExtendWith(Context.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @WithClock("2001")
    @WithRandom
    static class OneInstance {
        final int constructedIn = year();

        @RepeatedTest(2)
        @WithClock("2002")
        void test() {
            assertThat(List.of(constructedIn, year())).containsExactly(2001, 2002);
        }
    }

    @InEachMode
    void aSpringContextThatStartsAnewDrawsNoneOfTheTestsValues(Mode mode) {
        mode.run(Restarting.class).assertPassed(1);
    }

    @SpringJUnitConfig
    @DirtiesContext(classMode = DirtiesContext.ClassMode.BEFORE_EACH_TEST_METHOD)
    @Deterministic
    static class Restarting {
        @Configuration(proxyBeanMethods = false)
        static class Drawing {
            @Bean
            Long instance() {
                return RANDOM.nextLong();
            }
        }

        @Test
        void test(SeededRandom random) {
            assertThat(RANDOM.nextLong())
                    .isEqualTo(SeededRandom.of(random.seed()).nextLong());
        }
    }

    @InEachMode
    void itFollowsTheClockThatTheTestHolds(Mode mode) {
        mode.run(InField.class, Received.class).assertPassed(2 + 2 + 12);
    }

    static class InField {
        @WithClock("2001")
        TestClock field;

        @Test
        void theOnlyOne() {
            field.advance(Duration.ofDays(400));

            assertThat(year()).isEqualTo(2002);
        }

        @Test
        @WithClock("2010")
        void thePlainParameterComesFirst(TestClock unused) {
            assertThat(year()).isEqualTo(2010);
        }
    }

    @Deterministic
    static class Received {
        @BeforeEach
        void readEarly() {
            assertThat(year()).isPositive();
        }

        @Test
        void annotated(@WithClock("2001") Clock clock) {
            assertThat(CLOCK.instant()).isEqualTo(clock.instant());
        }

        @CaseTest
        @AwkwardTimes
        void awkward(Clock clock) {
            assertThat(ZonedDateTime.now(CLOCK)).isEqualTo(ZonedDateTime.now(clock));
        }

        @TestFactory
        DynamicTest factory(TestClock clock) {
            return dynamicTest("dynamic", () -> {
                clock.advance(Duration.ofDays(1));
                assertThat(CLOCK.instant()).isEqualTo(clock.instant());
            });
        }
    }

    @Test
    void theThreadsThatWorkForATestFollowItBesideAnother() {
        OwnThreads.shared = Executors.newSingleThreadExecutor();
        try {
            Mode.PARALLEL.run(OwnThreads.class).assertPassed(2);
        } finally {
            OwnThreads.shared.shutdown();
        }
    }

    @Deterministic
    static class OwnThreads {
        static final Meeting BOTH = new Meeting(2);
        static ExecutorService shared;

        @RepeatedTest(2)
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test(TestClock clock, TestProperties properties, RepetitionInfo info) throws Exception {
            clock.advance(Duration.ofDays(info.getCurrentRepetition()));
            BOTH.attend();

            assertThat(List.of(
                            CLOCK.instant(),
                            Threads.onChild(CLOCK::instant),
                            assertTimeoutPreemptively(Duration.ofMinutes(1), CLOCK::instant),
                            Threads.on(properties.carryInto(shared), CLOCK::instant),
                            Threads.on(clock.newScheduler(), CLOCK::instant)))
                    .containsOnly(clock.instant());
            BOTH.attend();
        }
    }

    @InEachMode
    void aThreadOfNoTestFollowsTheOneThatIsRunning(Mode mode) {
        mode.run(Alone.class, TakesTurns.class, AlsoTakesTurns.class).assertPassed(4);
    }

    @Isolated
    @Deterministic
    static class Alone {
        static ExecutorService server;

        @BeforeAll
        static void start() throws Exception {
            server = Executors.newSingleThreadExecutor();
            assertThat(Threads.on(server, FollowingTest::year)).isEqualTo(2025);
        }

        @AfterAll
        static void stop() {
            server.shutdown();
        }

        @RepeatedTest(2)
        @WithClock("2002")
        void test(SeededRandom random) throws Exception {
            assertThat(Threads.on(server, FollowingTest::year)).isEqualTo(2002);
            assertThat(Threads.<Long>on(Threads.foreign(), RANDOM::nextLong))
                    .isEqualTo(SeededRandom.of(random.seed()).nextLong());
        }
    }

    /** The other class may have begun, but it has no code that could be running. */
    @WithClock("2003")
    static class TakesTurns {
        @Test
        @ResourceLock("server")
        void test(Clock clock) throws Exception {
            assertThat(Threads.on(Threads.foreign(), CLOCK::instant)).isEqualTo(clock.instant());
        }
    }

    @WithClock("2004")
    static class AlsoTakesTurns extends TakesTurns {}

    @Test
    void everyMethodOfRandomGivesWhatTheTestsGeneratorWould() {
        Mode.SEQUENTIAL.run(EveryMethod.class).assertPassed(1);
    }

    static class EveryMethod {
        @Test
        @WithRandom(seed = "7")
        void test() throws Exception {
            List<Method> draws = Stream.of(Random.class.getMethods())
                    .filter(method -> method.getDeclaringClass() != Object.class)
                    .filter(method -> !Modifier.isStatic(method.getModifiers()))
                    .filter(method -> !method.getName().equals("equiDoubles"))
                    .toList();
            Random twin = SeededRandom.of(7);

            assertThat(draws).hasSizeGreaterThan(30);
            for (Method method : draws) {
                assertThat(call(method, RANDOM)).as("%s", method).isEqualTo(call(method, twin));
            }
        }

        /** Returns the result, what was written into an argument, and the generator's next value. */
        private static Object[] call(Method method, Random random) throws Exception {
            Object[] arguments = IntStream.range(0, method.getParameterCount())
                    .mapToObj(i -> method.getParameterTypes()[i].isArray() ? new byte[11] : (Object) (3 + 4 * i))
                    .toArray();
            Object result = method.invoke(random, arguments);
            Object first = result instanceof BaseStream<?, ?> stream
                    ? stream.iterator().next()
                    : result;
            return new Object[] {first, arguments, random.nextLong()};
        }
    }
}
