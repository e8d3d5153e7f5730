package dev.belljar.testkit.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.network.WithoutNetwork;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import dev.belljar.testkit.Threads;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Asking the selector counts as an attempt, so nothing here connects. */
class SharedGuardTest {

    private static ExecutorService pool;

    private static Object ask() {
        return ProxySelector.getDefault().select(URI.create("http://localhost:8080"));
    }

    @Test
    void aTestThatIsRefusedOnABorrowedThreadIsToldWhoseItIs() {
        pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "worker"));
        try {
            assertThat(Mode.PARALLEL.run(Borrowing.class).failures())
                    .hasSize(2)
                    .map(Outcome::noteOf)
                    .anySatisfy(note -> assertThat(note)
                            .contains("started by this test, was refused localhost:8080, perhaps for a test beside"))
                    .anySatisfy(note -> assertThat(note)
                            .contains("thread \"worker\", started by SharedGuardTest$Borrowing#lends, was refused"
                                    + " localhost:8080 by a guard that is not this test's"));
        } finally {
            pool.shutdown();
        }
    }

    static class Borrowing {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @WithoutNetwork
        void lends() throws Exception {
            Threads.on(pool, () -> "started");
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        @WithoutNetwork(allowLoopback = true)
        void borrows() throws Exception {
            BOTH.attend();
            try {
                Threads.on(pool, SharedGuardTest::ask);
            } finally {
                BOTH.attend();
            }
        }
    }

    @Test
    void aConnectionPastAllGuardsIsOnTheConsoleOnceAndInAFailuresNote() {
        Printed printed = Printed.by(() -> {
            Outcome outcome = Mode.PARALLEL.run(InCommonPool.class);

            assertThat(outcome.passed()).isEqualTo(1);
            assertThat(outcome.note()).contains("connected to localhost:8080 past this test's guard", "carryInto");
        });

        assertThat(printed.out())
                .containsOnlyOnce(
                        "@WithoutNetwork did not refuse a connection to localhost:8080 from SharedGuardTest.ask(")
                .contains("Running then: SharedGuardTest$InCommonPool#test[1].");
    }

    @WithoutNetwork
    @Execution(ExecutionMode.SAME_THREAD)
    static class InCommonPool {
        @RepeatedTest(2)
        void test(RepetitionInfo repetition) throws Exception {
            Threads.on(ForkJoinPool.commonPool(), SharedGuardTest::ask);
            assertThat(repetition.getCurrentRepetition()).isOne();
        }
    }

    @Test
    void aConnectionThatATestBesideMayMakeGivesNoWarning() {
        Printed printed = Printed.by(
                () -> assertThat(Mode.PARALLEL.launch(Map.of(), Mixed.class).getTestsSucceededCount())
                        .isEqualTo(2));

        assertThat(printed.out()).isEmpty();
    }

    static class Mixed {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @WithoutNetwork
        void guarded() {
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        void plain() throws Exception {
            BOTH.attend();
            Threads.on(ForkJoinPool.commonPool(), SharedGuardTest::ask);
            BOTH.attend();
        }
    }
}
