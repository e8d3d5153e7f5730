package dev.belljar.testkit.time;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.ControlledTime;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each fixture hangs until the console has been told of it. Real time starts to pass only when the hang begins. */
@Timeout(120)
@SuppressWarnings("FutureReturnValueIgnored")
class StallMessageTest {

    private static volatile CompletableFuture<String> told;

    abstract static class Hangs {
        @RegisterExtension
        static final ControlledTime REAL_TIME = new ControlledTime();
    }

    @InEachMode
    void aJoinOnAPendingTaskIsToldWithItsPlaceWhatIsDueAndWhatToDo(Mode mode) {
        assertThat(consoleOf(mode, Joins.class))
                .startsWith(
                        "Belljar: StallMessageTest$Joins#test has been waiting for 3 s of real time in CompletableFuture.join,"
                                + " called from StallMessageTest$Joins.test(StallMessageTest.java:")
                .contains("pending: task from StallMessageTest$Joins.test(", "due in PT5S", "call clock.await(future)");
    }

    @WithClock
    static class Joins extends Hangs {
        @Test
        void test(TestClock clock) {
            clock.scheduler().schedule(() -> told.complete(""), 5, SECONDS);
            REAL_TIME.hurry();
            told.join();
        }
    }

    @Test
    void soIsOneOnTheThreadOfATimeoutWithTheClockOfTheClass() {
        assertThat(consoleOf(Mode.SEQUENTIAL, JoinsUnderTimeout.class))
                .contains("called from StallMessageTest$JoinsUnderTimeout.test(", "sleeps for another PT5S");
    }

    static class JoinsUnderTimeout extends Hangs {
        @WithClock
        static TestClock clock;

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test() {
            clock.newScheduler().execute(() -> clock.advance(Duration.ofSeconds(5)));
            REAL_TIME.hurry();
            told.join();
        }
    }

    @Test
    void aTaskThatBlocksTheTestsThreadPointsToNewScheduler() {
        assertThat(consoleOf(Mode.SEQUENTIAL, BlocksInTask.class))
                .contains("inside a task of clock.scheduler()", "For tasks that block, use clock.newScheduler().");
    }

    @WithClock
    static class BlocksInTask extends Hangs {
        @Test
        void test(TestClock clock) {
            clock.scheduler().submit(() -> {
                REAL_TIME.hurry();
                return told.get();
            });
        }
    }

    @Test
    void aTaskThatSpinsIsNamed() {
        assertThat(consoleOf(Mode.SEQUENTIAL, Spins.class))
                .contains(
                        "for a task that neither ends nor blocks",
                        "It waits for the task from StallMessageTest$Spins.test(");
    }

    @WithClock
    static class Spins extends Hangs {
        @Test
        void test(TestClock clock) {
            clock.newScheduler().execute(() -> {
                REAL_TIME.hurry();
                while (!told.isDone()) {
                    Thread.onSpinWait();
                }
            });
        }
    }

    @Test
    void theWatchingThreadEndsWithTheRun() {
        Mode.SEQUENTIAL.run(FindsWatch.class).assertPassed(1);

        assertThat(FindsWatch.watches).singleElement().matches(thread -> !thread.isAlive());
    }

    @WithClock
    static class FindsWatch {
        static List<Thread> watches;

        @Test
        void test(TestClock clock) {
            Set<Thread> before = Thread.getAllStackTraces().keySet();
            clock.scheduler().execute(() -> {});
            watches = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().equals("belljar-clock-watch") && !before.contains(thread))
                    .toList();
        }
    }

    private static String consoleOf(Mode mode, Class<?> fixture) {
        told = new CompletableFuture<String>().completeOnTimeout("nothing was printed", 60, SECONDS);
        Printed.by(() -> mode.run(fixture).assertPassed(1), told::complete);
        return told.join();
    }
}
