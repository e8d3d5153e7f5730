package dev.belljar.testkit.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import java.io.PrintStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Logger;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.slf4j.LoggerFactory;

@SuppressWarnings("SystemOut")
class ConsoleThreadsTest {

    private static final Printed SILENCE = new Printed("", "");

    @Test
    void twoHundredParallelTestsEachCaptureTheirOwnChildThread() {
        Printed printed = Printed.by(() -> Mode.PARALLEL
                .run(Mode.threads(16), Children.class, Uncaptured.class)
                .assertPassed(201));

        assertThat(printed).isEqualTo(new Printed("uncaptured", ""));
    }

    @WithConsole
    static class Children {
        static final CountDownLatch OVERLAP = new CountDownLatch(4);

        @RepeatedTest(200)
        void test(TestInfo test, CapturedConsole console) throws Exception {
            OVERLAP.countDown();
            Meeting.await(OVERLAP);
            Threads.onChild(Executors.callable(
                    () -> test.getDisplayName().chars().forEach(letter -> System.out.print((char) letter))));

            assertThat(console.out()).isEqualTo(test.getDisplayName());
        }
    }

    static class Uncaptured {
        @Test
        void test() throws InterruptedException {
            Children.OVERLAP.countDown();
            Meeting.await(Children.OVERLAP);
            System.out.print("uncaptured");
        }
    }

    @Test
    void aThreadOfNoTestIsCapturedOnlyInASequentialRun() {
        assertThat(Printed.by(() -> Mode.SEQUENTIAL.run(Foreign.class).assertPassed(1)))
                .isEqualTo(SILENCE);
        assertThat(Printed.by(() -> Mode.PARALLEL.run(Foreign.class).assertPassed(1))
                        .out())
                .isEqualTo("foreign");
    }

    @WithConsole
    static class Foreign {
        @Test
        void test() throws Exception {
            Threads.on(Threads.foreign(), Executors.callable(() -> System.out.print("foreign")));
        }
    }

    @InEachMode
    void loggersThatKeptAnEarlierStreamReachTheCurrentTest(Mode mode) {
        // The root handler takes the real stream now.
        assertThat(Logger.getLogger("").getHandlers()).isNotEmpty();

        assertThat(Printed.by(() -> mode.run(Logs.class).assertPassed(4))).isEqualTo(SILENCE);

        assertThat(Logger.getLogger("").getHandlers()).allMatch(handler -> handler.getFilter() == null);
    }

    @WithConsole
    static class Logs {
        static final AtomicReference<PrintStream> KEPT = new AtomicReference<>();

        @RepeatedTest(4)
        void test(TestInfo test, CapturedConsole console) {
            String name = test.getDisplayName();
            KEPT.compareAndSet(null, System.out);
            KEPT.get().println("kept " + name);
            LoggerFactory.getLogger("logback").info("logback {}", name);
            Logger.getLogger("jul").warning("jul " + name);
            Logger.getLogger("jul").fine("below the level");

            assertThat(console.out().lines())
                    .satisfiesExactly(
                            line -> assertThat(line).isEqualTo("kept " + name),
                            line -> assertThat(line).endsWith("logback " + name));
            assertThat(console.err())
                    .containsOnlyOnce("jul repetition")
                    .contains("jul " + name)
                    .doesNotContain("below");
        }
    }
}
