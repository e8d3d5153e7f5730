package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Threads;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Random;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which {@code ofRunningTest} refuses to guess. */
class FollowingRefusalsTest {

    enum Followed implements Callable<Object> {
        CLOCK("TestClock", "clock", "@WithClock"),
        GENERATOR("SeededRandom", "generator", "@WithRandom");

        final String type;
        final String noun;
        final String annotation;

        Followed(String type, String noun, String annotation) {
            this.type = type;
            this.noun = noun;
            this.annotation = annotation;
        }

        @Override
        public Object call() {
            return this == CLOCK ? FollowingTest.CLOCK.instant() : FollowingTest.RANDOM.nextLong();
        }
    }

    private static Followed followed;
    private static Executor server;
    private static AutoCloseable stopServer = () -> {};

    static Stream<Arguments> inEachMode() {
        return Stream.of(Followed.values())
                .flatMap(each -> Stream.of(Mode.values()).map(mode -> Arguments.of(each, mode)));
    }

    @AfterEach
    void stop() throws Exception {
        stopServer.close();
    }

    @ParameterizedTest
    @EnumSource
    void whileNoTestIsRunning(Followed each) {
        assertThat(refusalOn(Threads.foreign(), each))
                .hasMessage(each.type + ".ofRunningTest() was used by thread \"foreign\" while no test with a "
                        + each.noun + " was running. Use it only in tests that have @Deterministic or "
                        + each.annotation + ", and stop what uses it before they end.");
    }

    @Test
    void theObjectsCanBeComparedAndPrintedWithoutATest() {
        Clock clock = TestClock.ofRunningTest();
        Random random = SeededRandom.ofRunningTest();

        assertThat(clock).isEqualTo(FollowingTest.CLOCK).hasSameHashCodeAs(FollowingTest.CLOCK);
        assertThat(clock.withZone(ZoneOffset.UTC)).isNotEqualTo(clock).hasToString("TestClock.ofRunningTest() in Z");
        assertThat(random).hasToString("SeededRandom.ofRunningTest()");
        assertThatIllegalStateException().isThrownBy(clock::getZone);
        assertThatIllegalStateException().isThrownBy(() -> random.setSeed(1));
    }

    @ParameterizedTest
    @MethodSource("inEachMode")
    void inATestWithoutTheFeature(Followed each, Mode mode) {
        followed = each;

        assertThat(mode.run(OtherFeature.class).failure())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageEndingWith("OtherFeature#test, which has no " + each.noun + ". Put @Deterministic or "
                        + each.annotation + " on its class.");
    }

    @WithProperty(key = "a", value = "b")
    static class OtherFeature {
        @Test
        void test() {
            followed.call();
        }
    }

    @ParameterizedTest
    @MethodSource("inEachMode")
    void inATestWithSeveralOfItsOwn(Followed each, Mode mode) {
        followed = each;

        assertThat(mode.run(Two.class).failure())
                .hasMessageEndingWith("Two#test, which has 2 " + each.noun + "s in fields or parameters with "
                        + each.annotation + ". Declare the one to follow as a parameter without that annotation.");
    }

    static class Two {
        @WithClock
        Clock clock;

        @WithRandom
        Random random;

        @Test
        void test(@WithClock Clock otherClock, @WithRandom Random otherRandom) {
            followed.call();
        }
    }

    @InEachMode
    void aBadAnnotationIsReportedAsWithAParameter(Mode mode) {
        assertThat(mode.run(BadStart.class).failure()).hasMessageContaining("@WithClock on", "\"soon\"");
    }

    static class BadStart {
        final Object constructedAt = Followed.CLOCK.call();

        @Test
        @WithClock("soon")
        void test() {}
    }

    @ParameterizedTest
    @EnumSource
    void inAPlainTestBesideOneThatHasTheFeature(Followed each) {
        followed = each;

        assertThat(Mode.PARALLEL.run(BesidePlain.class).failure()).hasMessageContaining("while no test with a");
        assertThat(Mode.PARALLEL.launch(Map.of(), BesidePlain.class).getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getException())
                        .hasMessageContaining("BesidePlain#plain, which has no " + each.noun));
    }

    static class BesidePlain {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @Deterministic
        void waits() {
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        void plain() {
            BOTH.attend();
            try {
                followed.call();
            } finally {
                BOTH.attend();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void onAThreadOfNoTestWhileSeveralAreRunning(Followed each) {
        followed = each;
        server = Threads.foreign();

        Outcome outcome = Mode.PARALLEL.run(Clients.class);

        assertThat(outcome.failures()).hasSize(2).allSatisfy(failure -> {
            assertThat(failure.getCause())
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessage(each.type + ".ofRunningTest() was used by thread \"foreign\" while several tests were"
                            + " running, and it may work for any of them: FollowingRefusalsTest$Clients#first,"
                            + " FollowingRefusalsTest$Clients#second. Put @Isolated on the classes whose tests use"
                            + " such a thread, or wrap its executor with TestProperties.carryInto.");
            assertThat(Outcome.noteOf(failure))
                    .contains("thread \"foreign\" got no " + each.noun + ", because several tests were running")
                    .contains("Put @Isolated");
        });
    }

    @Deterministic
    static class Clients {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void first() throws Exception {
            request();
        }

        @Test
        void second() throws Exception {
            request();
        }

        static void request() throws Exception {
            BOTH.attend();
            try {
                Threads.on(server, followed);
            } finally {
                BOTH.attend();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void onThePoolWorkerThatOneOfThemHasStarted(Followed each) {
        followed = each;
        ExecutorService pool = Executors.newSingleThreadExecutor();
        server = pool;
        stopServer = pool::shutdown;

        assertBothAreRefused(Clients.class);
    }

    @Test
    void onTheTimerThatOneOfThemHasStarted() {
        followed = Followed.CLOCK;
        AtomicReference<Timer> timer = new AtomicReference<>();
        stopServer = () -> timer.get().cancel();
        server = request -> {
            synchronized (timer) {
                timer.updateAndGet(started -> started != null ? started : new Timer())
                        .schedule(taskOf(request), 0);
            }
        };

        assertBothAreRefused(Clients.class);
    }

    private static TimerTask taskOf(Runnable request) {
        return new TimerTask() {
            @Override
            public void run() {
                request.run();
            }
        };
    }

    @ParameterizedTest
    @EnumSource
    void onAThreadThatAContextHasStartedInOneOfThem(Followed each) {
        followed = each;
        server = null;

        assertBothAreRefused(ClientsOfContext.class);
    }

    static class Context implements TestInstancePostProcessor {
        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {
            startServerOnce();
        }
    }

    @ExtendWith(Context.class)
    static class ClientsOfContext extends Clients {}

    @Test
    void besideAClassThatMayBeRunningItsOwnCode() {
        followed = Followed.CLOCK;
        server = Threads.foreign();

        assertThat(Mode.PARALLEL.run(SettingUp.class, OneClient.class).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure).hasMessageContaining("OneClient#test, ", "$SettingUp. "));
    }

    @Deterministic
    static class SettingUp {
        @BeforeAll
        static void request() throws Exception {
            Clients.request();
        }

        @Test
        void test() {}
    }

    @Deterministic
    static class OneClient {
        @Test
        void test() throws Exception {
            Clients.request();
        }
    }

    /** Nothing shows that the thread serves others, so it follows its starter. */
    @Test
    void aTestHearsThatAThreadHasUsedTheClockOfTheTestThatStartedIt() {
        server = null;

        assertThat(Mode.PARALLEL.run(Borrowing.class).note())
                .contains("thread \"server\", started by FollowingRefusalsTest$Borrowing#starts, used the clock of");
    }

    @Deterministic
    static class Borrowing {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void starts() {
            startServerOnce();
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        void borrows() throws Exception {
            BOTH.attend();
            Object time = Threads.on(server, Followed.CLOCK);
            BOTH.attend();
            fail("read " + time);
        }
    }

    @InEachMode
    void inATaskThatHasOutlivedItsTest(Mode mode) {
        server = null;

        Throwable failure = mode.run(Outlived.class).failure();

        assertThat(failure).hasMessageEndingWith("Outlived#a, which has ended. Let that test wait for its tasks.");
        assertThat(Outcome.noteOf(failure)).contains("Outlived#a, used the clock of this test", "If it is left over");
    }

    @Deterministic
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Outlived {
        static FutureTask<Object> read;
        static Runnable carried;

        @Test
        void a(TestProperties properties) {
            startServerOnce();
            read = new FutureTask<>(Followed.CLOCK);
            properties.carryInto(task -> carried = task).execute(read);
        }

        @Test
        void b() throws Exception {
            Threads.on(server, Followed.CLOCK);
            server.execute(carried);
            read.get();
        }
    }

    private static void assertBothAreRefused(Class<?> fixture) {
        assertThat(Mode.PARALLEL.run(fixture).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure).hasMessageContaining("while several tests were running"));
    }

    private static Throwable refusalOn(Executor executor, Followed each) {
        try {
            return fail("got " + Threads.on(executor, each));
        } catch (ExecutionException e) {
            return e.getCause();
        } catch (Exception e) {
            return fail(e);
        }
    }

    /** Starts a thread that serves all tests, and that is no worker of a known pool. */
    private static synchronized void startServerOnce() {
        if (server == null) {
            BlockingQueue<Runnable> requests = new LinkedBlockingQueue<>();
            Thread thread = new Thread(() -> serve(requests), "server");
            thread.start();
            server = requests::add;
            stopServer = thread::interrupt;
        }
    }

    private static void serve(BlockingQueue<Runnable> requests) {
        try {
            while (true) {
                requests.take().run();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}
