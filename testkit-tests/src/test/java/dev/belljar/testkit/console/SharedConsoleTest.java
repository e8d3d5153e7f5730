package dev.belljar.testkit.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@SuppressWarnings("SystemOut")
class SharedConsoleTest {

    private static ExecutorService pool;

    @Test
    void bothTestsOfABorrowedThreadAreToldOfItsOutput() {
        pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "worker"));
        try {
            Printed.by(() -> assertThat(Mode.PARALLEL.run(Borrowing.class).failures())
                    .map(Outcome::noteOf)
                    .satisfiesExactlyInAnyOrder(
                            note -> assertThat(note)
                                    .contains("started by this test, wrote to System.out, perhaps for a test beside"),
                            note -> assertThat(note)
                                    .contains(
                                            "thread \"worker\", started by SharedConsoleTest$Borrowing#lends, wrote to"
                                                    + " System.out, but not this test's",
                                            "used System.in, but not this test's",
                                            "carryInto")));
        } finally {
            pool.shutdown();
        }
    }

    @WithConsole(input = "x")
    static class Borrowing {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void lends(CapturedConsole console) throws Exception {
            Threads.on(pool, () -> "started");
            BOTH.attend();
            BOTH.attend();
            assertThat(console.out()).isEmpty();
        }

        @Test
        void borrows(CapturedConsole console) throws Exception {
            BOTH.attend();
            Threads.on(pool, Executors.callable(() -> System.out.print("hello")));
            Threads.on(pool, System.in::read);
            BOTH.attend();
            assertThat(console.out()).isEqualTo("hello");
        }
    }

    @Test
    void outputOfTheCommonPoolIsInTheNoteAndInNoLaterCapture() {
        Printed printed = Printed.by(() -> {
            Outcome outcome = Mode.PARALLEL.run(InCommonPool.class);

            assertThat(outcome.passed()).isEqualTo(1);
            assertThat(outcome.note()).containsPattern("thread \"ForkJoinPool.commonPool\\S+\" wrote to System.err");
        });

        assertThat(printed.err()).isEqualTo("hello");
    }

    @WithConsole
    @Execution(ExecutionMode.SAME_THREAD)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class InCommonPool {
        @Test
        void a(CapturedConsole console) throws Exception {
            Threads.on(ForkJoinPool.commonPool(), Executors.callable(() -> System.err.print("hello")));
            assertThat(console.err()).isEqualTo("hello");
        }

        @Test
        void b(CapturedConsole console) {
            assertThat(console.err()).isEmpty();
        }
    }
}
