package dev.belljar.time;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("FutureReturnValueIgnored")
class AwaitTest extends ThreadedTasks {

    private final CompletableFuture<String> future = new CompletableFuture<>();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void movesTimeNoFurtherThanTheFutureNeeds(boolean withThreads) {
        ScheduledExecutorService either = withThreads ? scheduler : clock.scheduler();
        either.scheduleAtFixedRate(() -> log("tick"), 2, 2, SECONDS);
        either.schedule(() -> future.complete("done"), 5, SECONDS);

        assertThat(clock.await(future.thenApply(String::length))).isEqualTo(4);
        assertThat(seconds()).isEqualTo(5);
        assertThat(log).containsExactly("tick at 2", "tick at 4");
    }

    @Test
    void throwsTheFailureAsItIsAndCollectsIt() {
        IOException checked = new IOException("broken");
        Future<?> task = scheduler.schedule(
                () -> {
                    throw checked;
                },
                1,
                SECONDS);
        Future<?> cancelled = scheduler.schedule(() -> {}, 1, HOURS);
        scheduler.schedule(() -> cancelled.cancel(false), 2, SECONDS);

        assertThatThrownBy(() -> clock.await(task)).isSameAs(checked);
        assertThatThrownBy(() -> clock.await(
                        future.completeAsync(() -> "x".substring(2), scheduler).thenApply(String::trim)))
                .isInstanceOf(StringIndexOutOfBoundsException.class);
        assertThatThrownBy(() -> clock.await(cancelled)).isInstanceOf(CancellationException.class);
        assertThat(clock.takeFailures()).isEmpty();
    }

    @Test
    void collectsAFailureThatAWrapperPassesOn() {
        scheduler.schedule(
                () -> {
                    IllegalStateException failure = new IllegalStateException();
                    future.completeExceptionally(failure);
                    throw failure;
                },
                1,
                SECONDS);

        assertThatThrownBy(() -> clock.await(future)).isInstanceOf(IllegalStateException.class);
        assertThat(clock.takeFailures()).isEmpty();
    }

    @Test
    void failsIfNothingIsLeftThatCouldCompleteTheFuture() {
        scheduler.schedule(() -> {}, 3, SECONDS);

        assertThatThrownBy(() -> clock.await(future))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(
                        "await on the CompletableFuture gives up, because nothing is left on the timeline")
                .hasMessageContaining("Check that the code uses a scheduler of this clock");
        assertThat(seconds()).isEqualTo(3);
    }

    @Test
    void failsIfOnlyAPeriodicTaskIsLeft() {
        scheduler.scheduleAtFixedRate(() -> {}, 1, 1, SECONDS);

        assertThatThrownBy(() -> clock.await(future)).hasMessageContainingAll("can never return", "1000000 times");
    }

    @Test
    void failsIfThatTaskStartsOthers() {
        scheduler.scheduleAtFixedRate(() -> scheduler.execute(() -> {}), 1, 1, SECONDS);

        assertThatThrownBy(() -> clock.await(future)).hasMessageContaining("can never return");
    }

    @Test
    void outlastsAMillionPeriodicRunsIfATaskIsStillToCome() {
        scheduler.scheduleAtFixedRate(() -> {}, 1, 1, MILLISECONDS);
        scheduler.schedule(() -> future.complete("done"), 20, MINUTES);

        assertThat(clock.await(future)).isEqualTo("done");
    }

    @Test
    void aTaskCanAwaitAndLetsTheOthersGoOn() throws Exception {
        FutureTask<String> plain = new FutureTask<>(() -> "plain");
        Future<String> waiter = scheduler.submit(() -> clock.await(plain) + " at " + seconds());
        scheduler.schedule(plain, 3, SECONDS);

        advance(10);

        assertThat(waiter.get()).isEqualTo("plain at 3");
    }

    @Test
    void aTaskGoesOnWhenTheTestCompletesWhatItAwaits() {
        CompletableFuture<String> answer = new CompletableFuture<>();
        scheduler.execute(() -> answer.complete(clock.await(future)));

        future.complete("done");

        assertThat(answer.join()).isEqualTo("done");
    }

    @Test
    void movesTimeOnAnyThread() throws Exception {
        FutureTask<Long> other = new FutureTask<>(() -> clock.await(scheduler.submit(() -> sleep(5))));
        new Thread(other).start();

        assertThat(other.get()).isEqualTo(5);
    }

    @Test
    void anInterruptEndsItAndStays() {
        Thread.currentThread().interrupt();

        assertThatThrownBy(() -> clock.await(future))
                .hasMessageStartingWith("Interrupted in await on the CompletableFuture.");
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void takeFailuresGivesThoseOfAllSchedulersOnceAndInOrder() {
        scheduler.scheduleAtFixedRate(() -> Objects.checkIndex(1, 1), 2, 1, SECONDS);
        clock.scheduler().schedule(() -> Integer.parseInt("x"), 1, SECONDS);
        advance(5);

        assertThat(clock.takeFailures())
                .hasExactlyElementsOfTypes(NumberFormatException.class, IndexOutOfBoundsException.class);
        assertThat(clock.takeFailures()).isEmpty();
    }
}
