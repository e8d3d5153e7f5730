package dev.belljar.testkit.leaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.springframework.test.annotation.DirtiesContext.ClassMode.BEFORE_CLASS;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.belljar.Deterministic;
import dev.belljar.leaks.DetectLeaks;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.time.WithClock;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.runner.RunWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.test.context.junit4.SpringRunner;

/** What a real Spring context sets up is folded into one entry, and what a test does beside it is still a leak. */
class CachedContextTest extends LeakRuns {

    private enum Place {
        CONTEXT,
        BEFORE_ALL,
        CONSTRUCTOR,
        TEST,
        NOWHERE
    }

    private static Place place = Place.NOWHERE;
    private static WayToLeak wayToLeak;
    private static AutoCloseable stopPool = () -> {};

    private static void leakIn(Place here) {
        if (place == here) {
            place = Place.NOWHERE;
            assertThatCode(wayToLeak::leave).doesNotThrowAnyException();
        }
    }

    private static void plant(WayToLeak way, Place where) {
        wayToLeak = way;
        place = where;
    }

    @AfterEach
    void tidy() throws Exception {
        place = Place.NOWHERE;
        stopPool.close();
        System.clearProperty("started");
        System.clearProperty("org.springframework.scheduling.concurrent.pools");
    }

    @Configuration(proxyBeanMethods = false)
    static class Application {
        @Bean
        ThreadPoolTaskExecutor executor() {
            leakIn(Place.CONTEXT);
            System.setProperty("started", "at " + System.nanoTime());
            var executor = new ThreadPoolTaskExecutor();
            stopPool = executor::shutdown;
            return executor;
        }
    }

    @SpringJUnitConfig(Application.class)
    @DirtiesContext(classMode = BEFORE_CLASS)
    static class InContext {
        InContext() {
            leakIn(Place.CONSTRUCTOR);
        }

        @BeforeAll
        static void setUp() {
            leakIn(Place.BEFORE_ALL);
        }

        @Test
        void test() {
            leakIn(Place.TEST);
        }
    }

    @DetectLeaks
    static class Detecting extends InContext {}

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"CLASS_LOADER", "STATIC_MOCK", "CONSTRUCTION_MOCK"})
    void whatTheContextDoesIsStartUpAndFailsNothing(WayToLeak each) throws Exception {
        plant(each, Place.CONTEXT);
        String printed = report(Mode.SEQUENTIAL, Map.of(), InContext.class);

        assertThat(printed).contains("Belljar found no leaks.", "Start-up that tests share is no leak: ");
        assertThat(listed("startUp")).contains("property started").hasSizeGreaterThan(1);
        assertThat(listed("leaks")).isEmpty();

        plant(each, Place.CONTEXT);
        Mode.SEQUENTIAL.run(Detecting.class).assertPassed(1);
    }

    @ParameterizedTest
    @EnumSource
    void whatTheClassDoesAroundTheStartIsALeak(WayToLeak each) throws Exception {
        for (Place where : List.of(Place.BEFORE_ALL, Place.CONSTRUCTOR, Place.TEST)) {
            plant(each, where);
            assertThat(report(Mode.SEQUENTIAL, Map.of(), InContext.class))
                    .as("%s", where)
                    .contains(each.report, "is no leak: property (1). The report lists it.");

            plant(each, where);
            assertThat(Mode.SEQUENTIAL.run(Detecting.class).failure())
                    .as("%s", where)
                    .hasStackTraceContaining(each.report)
                    .satisfies(failure -> assertThat(failure.toString()).doesNotContain("property started"));
            undo();
        }
    }

    @InEachMode
    void startUpIsFoldedInAnyKindOfClass(Mode mode) throws IOException {
        for (Class<?> fixture :
                List.of(InContext.class, WithFeatures.class, OneInstance.class, Injected.class, OfJUnit4.class)) {
            Properties before = System.getProperties();
            plant(WayToLeak.LOG_HANDLER, Place.CONTEXT);
            report(mode, Map.of(), fixture);

            assertThat(summary.getTestsSucceededCount()).as("%s", fixture).isEqualTo(1);
            assertThat(listed("leaks")).as("%s", fixture).isEmpty();
            assertThat(listed("startUp")).as("%s", fixture).contains("logging java.util.logging.StreamHandler");
            assertThat(System.getProperties()).isSameAs(before);
        }
    }

    @Deterministic
    static class WithFeatures extends InContext {}

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @SpringJUnitConfig(Application.class)
    @DirtiesContext
    @TestPropertySource(properties = "context=its own")
    static class OneInstance {
        @Test
        void test() {}
    }

    @SpringJUnitConfig(Application.class)
    @DirtiesContext(classMode = BEFORE_CLASS)
    static class Injected {
        Injected(@Autowired ThreadPoolTaskExecutor unused) {
            leakIn(Place.CONSTRUCTOR);
        }

        @Test
        void test() {}
    }

    @RunWith(SpringRunner.class)
    @ContextConfiguration(classes = Application.class)
    @DirtiesContext(classMode = BEFORE_CLASS)
    public static class OfJUnit4 {
        @org.junit.Test
        public void test() {}
    }

    @Test
    void inAParallelRunTheClassesOwnSetUpIsStillALeak() throws IOException {
        plant(WayToLeak.TIME_ZONE, Place.BEFORE_ALL);
        report(Mode.PARALLEL, Map.of(), InContext.class);
        assertThat(listed("leaks")).containsExactly("time-zone default");

        plant(WayToLeak.LOG_HANDLER, Place.BEFORE_ALL);
        report(Mode.PARALLEL, Map.of(), WithFeatures.class);
        assertThat(listed("leaks")).contains("logging java.util.logging.StreamHandler");
    }

    @Test
    void whatATestDoesBesideTheStartIsNotHidden() throws IOException {
        String printed = report(Mode.PARALLEL, Map.of(), SlowStart.class, Beside.class);

        assertThat(listed("leaks")).containsExactly("time-zone default");
        assertThat(listed("startUp")).containsExactly("logging level");
        assertThat(printed).contains("Tests ran beside it, so a part may be theirs: a sequential run tells.");
    }

    @SpringJUnitConfig
    @DirtiesContext
    @WithClock
    static class SlowStart {
        static final Meeting BOTH = new Meeting(2);

        @Configuration(proxyBeanMethods = false)
        static class Waiting {
            Waiting() {
                BOTH.attend();
                BOTH.attend();
            }
        }

        @Test
        void test() {}
    }

    static class Beside {
        @Test
        void test() throws Exception {
            SlowStart.BOTH.attend();
            WayToLeak.TIME_ZONE.leave();
            WayToLeak.LOG_LEVEL.leave();
            SlowStart.BOTH.attend();
        }
    }

    @Test
    void aContextMayStartAgainInsideATest() throws IOException {
        plant(WayToLeak.TIME_ZONE, Place.TEST);
        report(Mode.SEQUENTIAL, Map.of(), Restarting.class);

        assertThat(listed("leaks")).containsExactly("time-zone default");
        Mode.SEQUENTIAL.run(DetectingRestarts.class).assertPassed(1);
    }

    @DirtiesContext(classMode = DirtiesContext.ClassMode.BEFORE_EACH_TEST_METHOD)
    static class Restarting extends InContext {}

    @DetectLeaks
    static class DetectingRestarts extends Restarting {}

    @Test
    void aPropertyThatIsSetRightAfterTheStartIsALeak() throws IOException {
        plant(WayToLeak.PROPERTY, Place.CONSTRUCTOR);
        report(Mode.SEQUENTIAL, Map.of(), Injected.class);

        assertThat(listed("leaks")).containsExactly("property app.mode");
    }

    @Test
    void whatAnotherExtensionDoesWhileNoContextStartsIsALeak() throws IOException {
        report(Mode.SEQUENTIAL, Map.of(), InContext.class, OnCachedContext.class);

        assertThat(listed("leaks")).containsExactly("property app.mode");
    }

    static class Leaking implements TestInstancePostProcessor {
        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) throws Exception {
            WayToLeak.PROPERTY.leave();
        }
    }

    @SpringJUnitConfig(Application.class)
    @ExtendWith(Leaking.class)
    @WithClock
    static class OnCachedContext {
        @Test
        void test() {}
    }

    @InEachMode
    void aPoolOfTheContextMayGrowInATestButATestsOwnPoolIsALeak(Mode mode) throws IOException {
        try {
            report(mode, Map.of(), UsesPools.class);
        } finally {
            UsesPools.own.shutdown();
        }

        assertThat(listed("leaks")).containsExactly("thread own");
        assertThat(listed("startUp"))
                .containsExactlyInAnyOrder(
                        "thread executor-1",
                        "property started",
                        "property org.springframework.scheduling.concurrent.pools");
    }

    @SpringJUnitConfig(Application.class)
    @DirtiesContext(classMode = BEFORE_CLASS)
    static class UsesPools {
        static ExecutorService own;

        @Test
        void test(@Autowired ThreadPoolTaskExecutor ofContext) throws Exception {
            // It stands for the count that a library keeps of its pools.
            System.setProperty("org.springframework.scheduling.concurrent.pools", "1");
            ofContext.submit(() -> {}).get();
            own = Executors.newSingleThreadExecutor(task -> new Thread(task, "own"));
            own.submit(() -> {}).get();
        }
    }

    @Test
    void aLibrarysPoolIsALeakInATestWithoutAContext() {
        Outcome outcome = Mode.SEQUENTIAL.run(WithoutContext.class);

        assertThat(outcome.failure()).hasStackTraceContaining("thread ThreadPoolTaskExecutor-1");
    }

    @DetectLeaks
    static class WithoutContext {
        @Test
        void test() throws Exception {
            var executor = new ThreadPoolTaskExecutor();
            executor.initialize();
            stopPool = executor::shutdown;
            executor.submit(() -> {}).get();
        }
    }

    /** Returns the kind and name of each entry in one of the report's lists. */
    private List<String> listed(String list) throws IOException {
        JsonObject report = JsonParser.parseString(json()).getAsJsonObject();
        return report.getAsJsonArray(list).asList().stream()
                .map(entry -> entry.getAsJsonObject().get("kind").getAsString() + " "
                        + entry.getAsJsonObject().get("name").getAsString())
                .toList();
    }
}
