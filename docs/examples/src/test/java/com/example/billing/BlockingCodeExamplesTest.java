package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.Deterministic;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import io.github.resilience4j.timelimiter.TimeLimiter;
import java.time.Duration;
import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

@Deterministic
@WithClock("2025-01-31 09:00")
@SuppressWarnings("FutureReturnValueIgnored")
class BlockingCodeExamplesTest {

    @Test
    void aTimeLimiterCancelsASlowCall(TestClock clock) {
        var call = clock.newScheduler().submit(() -> askSlowBank(clock));
        var limiter = TimeLimiter.of(Duration.ofSeconds(2));

        assertThatThrownBy(() -> limiter.executeFutureSupplier(() -> call)).isInstanceOf(TimeoutException.class);
        assertThat(call).isCancelled();
        assertThat(LocalTime.now(clock)).hasToString("09:00:02");
    }

    @Test
    void aTimeLimiterFailsASlowStage(TestClock clock) {
        var scheduler = clock.newScheduler();
        var limiter = TimeLimiter.of(Duration.ofSeconds(2));

        var stage = limiter.executeCompletionStage(
                scheduler, () -> CompletableFuture.runAsync(() -> clock.advance(Duration.ofSeconds(10)), scheduler));

        assertThatThrownBy(() -> clock.await(stage.toCompletableFuture())).isInstanceOf(TimeoutException.class);
        assertThat(LocalTime.now(clock)).hasToString("09:00:02");
    }

    @Test
    void aWorkerSendsOneInvoiceAMinute(TestClock clock) {
        var outbox = new LinkedBlockingQueue<String>();
        var sent = new CopyOnWriteArrayList<String>();
        clock.newScheduler().submit(() -> {
            while (true) {
                sent.add(outbox.take() + " at " + LocalTime.now(clock));
                clock.sleep(Duration.ofMinutes(1));
            }
        });

        outbox.addAll(List.of("A", "B"));
        clock.advance(Duration.ofMinutes(10));
        outbox.add("C");
        clock.advance(Duration.ZERO);

        assertThat(sent).containsExactly("A at 09:00", "B at 09:01", "C at 09:10");
    }

    @Test
    void aFailureCanBeExpected(TestClock clock) {
        clock.scheduler().scheduleAtFixedRate(() -> Integer.parseInt("ten"), 1, 1, TimeUnit.HOURS);
        clock.advance(Duration.ofHours(1));

        assertThat(clock.takeFailures()).singleElement().isInstanceOf(NumberFormatException.class);
    }

    private static String askSlowBank(TestClock clock) throws InterruptedException {
        clock.sleep(Duration.ofSeconds(10));
        return "paid";
    }
}
