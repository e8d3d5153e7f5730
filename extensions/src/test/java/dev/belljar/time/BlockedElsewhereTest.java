package dev.belljar.time;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

@SuppressWarnings("FutureReturnValueIgnored")
class BlockedElsewhereTest extends ThreadedTasks {

    private final BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();

    @RepeatedTest(20)
    void anAdvanceSeesAWorkerThatHasJustBeenWoken() {
        scheduler.submit(() -> {
            while (true) {
                int item = queue.take();
                sleep(1);
                log(item);
            }
        });

        for (int item = 1; item <= 3; item++) {
            queue.add(item);
            advance(10);
        }

        assertThat(log).containsExactly("1 at 1", "2 at 11", "3 at 21");
    }

    @RepeatedTest(20)
    void timeStandsStillUntilAnItemHasPassedAllStages() {
        BlockingQueue<Integer> in = queue;
        for (int stage = 0; stage < 6; stage++) {
            BlockingQueue<Integer> from = in;
            BlockingQueue<Integer> to = new LinkedBlockingQueue<>();
            scheduler.submit(() -> {
                while (true) {
                    to.put(from.take() + 1);
                }
            });
            in = to;
        }
        BlockingQueue<Integer> out = in;
        scheduler.schedule(() -> queue.add(0), 1, SECONDS);
        scheduler.schedule(() -> log(out.poll()), 2, SECONDS);

        advance(2);

        assertThat(log).containsExactly("6 at 2");
    }

    @RepeatedTest(5)
    void aSemaphoreLetsTwoSleepAtOnce() {
        Semaphore permits = new Semaphore(2);
        for (int i = 0; i < 5; i++) {
            scheduler.submit(() -> {
                permits.acquire();
                sleep(10);
                log("done");
                permits.release();
                return null;
            });
        }

        clock.runUntilIdle();

        assertThat(log).containsExactly("done at 10", "done at 10", "done at 20", "done at 20", "done at 30");
    }

    @RepeatedTest(5)
    void tasksQueueUpBehindASleeperThatHoldsALockOrAMonitor() {
        Lock lock = new ReentrantLock();
        Object monitor = new Object();
        for (int i = 0; i < 3; i++) {
            scheduler.submit(() -> {
                lock.lock();
                try {
                    return log.add("lock at " + sleep(10));
                } finally {
                    lock.unlock();
                }
            });
            scheduler.submit(() -> {
                synchronized (monitor) {
                    return log.add("monitor at " + sleep(11));
                }
            });
        }

        advance(60);

        assertThat(log)
                .containsExactly(
                        "lock at 10", "monitor at 11", "lock at 20", "monitor at 22", "lock at 30", "monitor at 33");
    }

    @Test
    void aSubmitReturnsThoughItsCallerHoldsTheLockThatTheTaskNeeds() throws Exception {
        Object monitor = new Object();
        Future<Long> task;
        synchronized (monitor) {
            task = scheduler.submit(() -> {
                synchronized (monitor) {
                    return sleep(1);
                }
            });
        }

        assertThat(task.get()).isEqualTo(1);
    }

    @Test
    void manyTasksStartFromOneLatch() {
        CountDownLatch gate = new CountDownLatch(1);
        for (int i = 0; i < 200; i++) {
            scheduler.submit(() -> {
                gate.await();
                return log.add("at " + sleep(1));
            });
        }

        gate.countDown();
        advance(5);

        assertThat(log).hasSize(200).containsOnly("at 1");
    }

    @Test
    void aWokenTaskCanStartOthersWhileTheTestIsBlockedToo() throws Exception {
        BlockingQueue<Integer> results = new LinkedBlockingQueue<>();
        scheduler.submit(() -> {
            int item = queue.take();
            scheduler.submit(queue::take);
            return scheduler.submit(() -> results.add(item + 1)).get();
        });

        queue.add(1);

        assertThat(results.take()).isEqualTo(2);
    }

    @Test
    void aTimeoutSaysThatTheTaskIsBlockedElsewhere() {
        Future<Integer> task = scheduler.submit(queue::take);

        assertThatThrownBy(() -> task.get(1, HOURS))
                .isInstanceOf(TimeoutException.class)
                .hasMessageEndingWith("Time does not wait for a task that is blocked outside the timeline.");
        assertThat(seconds()).isEqualTo(3600);
    }
}
