package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;
import reactor.util.function.Tuple2;

@Deterministic
@WithClock("2025-01-31 09:00")
class ReactorExamplesTest {

    @Test
    void slowAnswersAreReplacedAfterFiveSeconds(TestClock clock) {
        Scheduler scheduler = Schedulers.fromExecutorService(clock.newScheduler());
        var answers = Flux.just(9, 3, 1)
                .flatMap(seconds -> Mono.fromCallable(() -> askBank(clock, seconds))
                        .subscribeOn(scheduler)
                        .timeout(Duration.ofSeconds(5), Mono.just("too slow"), scheduler))
                .collectList();

        assertThat(clock.await(answers.toFuture())).containsExactly("after 1 s", "after 3 s", "too slow");
        assertThat(LocalTime.now(clock)).hasToString("09:00:05");
    }

    @Test
    void elapsedReadsTheClock(TestClock clock) {
        Scheduler scheduler = new ClockScheduler(clock, Schedulers.fromExecutorService(clock.newScheduler()));
        var gaps = Flux.interval(Duration.ofMinutes(1), scheduler)
                .elapsed(scheduler)
                .map(Tuple2::getT1)
                .take(2);

        assertThat(clock.await(gaps.collectList().toFuture())).containsExactly(60_000L, 60_000L);
    }

    @Test
    void aTaskIsNamedAfterTheLineThatSubscribed(TestClock clock) {
        ScheduledExecutorService executor = clock.newScheduler();
        Scheduler scheduler = Schedulers.fromExecutorService(executor);
        Mono.delay(Duration.ofSeconds(1), scheduler)
                .delayElement(Duration.ofHours(1), scheduler)
                .subscribe();
        clock.advance(Duration.ofSeconds(1));

        assertThat(executor.shutdownNow())
                .singleElement()
                .asString()
                .startsWith("task SchedulerTask from ReactorExamplesTest.aTaskIsNamedAfterTheLineThatSubscribed(");
    }

    record ClockScheduler(TestClock clock, Scheduler delegate) implements Scheduler {
        @Override
        public long now(TimeUnit unit) {
            return unit.convert(Duration.between(Instant.EPOCH, clock.instant()));
        }

        @Override
        public Disposable schedule(Runnable task) {
            return delegate.schedule(task);
        }

        @Override
        public Disposable schedule(Runnable task, long delay, TimeUnit unit) {
            return delegate.schedule(task, delay, unit);
        }

        @Override
        public Disposable schedulePeriodically(Runnable task, long delay, long period, TimeUnit unit) {
            return delegate.schedulePeriodically(task, delay, period, unit);
        }

        @Override
        public Worker createWorker() {
            return delegate.createWorker();
        }
    }

    private static String askBank(TestClock clock, int seconds) throws InterruptedException {
        clock.sleep(Duration.ofSeconds(seconds));
        return "after " + seconds + " s";
    }
}
