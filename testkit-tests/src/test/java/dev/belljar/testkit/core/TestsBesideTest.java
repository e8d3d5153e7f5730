package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.Deterministic;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TestsBesideTest {

    private static CountDownLatch failingHasBegun;
    private static CountDownLatch otherHasRun;

    @BeforeEach
    void reset() {
        failingHasBegun = new CountDownLatch(1);
        otherHasRun = new CountDownLatch(1);
    }

    @Test
    void theNoteNamesATestThatRanBesideTheFailedOne() {
        assertThat(Outcome.wholeNoteOf(
                        Mode.PARALLEL.run(Failing.class, Other.class).failure()))
                .contains("beside      TestsBesideTest$Other#passes\n");
    }

    @Test
    void itAlsoNamesOneThatDoesNotUseBelljar() {
        assertThat(Mode.PARALLEL.launch(Map.of(), Failing.class, Plain.class).getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(Outcome.wholeNoteOf(failure.getException()))
                        .contains("beside      TestsBesideTest$Plain#passes\n"));
    }

    @Test
    void aSequentialRunHasNoSuchRow() {
        failingHasBegun.countDown();

        assertThat(Outcome.wholeNoteOf(
                        Mode.SEQUENTIAL.run(Other.class, Failing.class).failure()))
                .isEmpty();
    }

    @Deterministic
    static class Failing {
        @Test
        void fails() throws InterruptedException {
            failingHasBegun.countDown();
            Meeting.await(otherHasRun);
            fail("broken");
        }
    }

    static class Plain {
        @Test
        void passes() throws InterruptedException {
            Meeting.await(failingHasBegun);
            otherHasRun.countDown();
        }
    }

    @Deterministic
    static class Other extends Plain {}
}
