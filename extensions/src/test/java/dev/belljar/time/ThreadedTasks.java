package dev.belljar.time;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/** A clock with a scheduler that has threads, which end with the test. */
@Timeout(60)
abstract class ThreadedTasks {

    final TestClock clock = TestClock.at(Instant.EPOCH);
    final ScheduledExecutorService scheduler = clock.newScheduler();
    final List<String> log = new CopyOnWriteArrayList<>();

    @AfterEach
    void endThreads() {
        clock.virtualTime().close();
    }

    long seconds() {
        return clock.instant().getEpochSecond();
    }

    void log(Object what) {
        log.add(what + " at " + seconds());
    }

    long sleep(long seconds) throws InterruptedException {
        clock.sleep(Duration.ofSeconds(seconds));
        return seconds();
    }

    void advance(long seconds) {
        clock.advance(Duration.ofSeconds(seconds));
    }

    Object sleepInALoop() throws InterruptedException {
        while (true) {
            sleep(1);
        }
    }
}
