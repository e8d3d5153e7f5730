package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.time.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ScheduledFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Compares random sequences of schedule, cancel and advance with a model that steps through every nanosecond. */
class SchedulerModelTest {

    private static final class Entry {
        int id;
        long due;
        long period;
        boolean over;
        ScheduledFuture<?> future;
    }

    @RepeatedTest(50)
    void runsWhatTheModelRunsWhenItDoes(RepetitionInfo seed) {
        Random random = new Random(seed.getCurrentRepetition());
        TestClock clock = TestClock.at(Instant.EPOCH);
        List<Entry> entries = new ArrayList<>();
        List<String> actual = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        long now = 0;
        for (int step = 0; step < 150; step++) {
            int choice = random.nextInt(10);
            if (choice < 5) {
                Entry entry = new Entry();
                long delay = random.nextInt(-2, 30);
                entry.id = step;
                entry.due = now + Math.max(0, delay);
                entry.period = choice < 2 ? random.nextInt(1, 12) : 0;
                Runnable task = () -> actual.add(entry.id + " at " + clock.nanoTime());
                entry.future = switch (choice) {
                    case 0 -> clock.scheduler().scheduleAtFixedRate(task, delay, entry.period, NANOSECONDS);
                    case 1 -> clock.scheduler().scheduleWithFixedDelay(task, delay, entry.period, NANOSECONDS);
                    default -> clock.scheduler().schedule(task, delay, NANOSECONDS);
                };
                entries.add(entry);
            } else if (choice < 7 && !entries.isEmpty()) {
                Entry entry = entries.get(random.nextInt(entries.size()));
                assertThat(entry.future.cancel(false)).isEqualTo(!entry.over);
                entry.over = true;
            } else if (choice == 7) {
                clock.setTo(Instant.ofEpochSecond(random.nextInt()));
            } else {
                long amount = random.nextInt(15);
                clock.advance(Duration.ofNanos(amount));
                LongStream.rangeClosed(now, now + amount).forEach(tick -> fire(entries, tick, expected));
                now += amount;
            }
            assertThat(actual).isEqualTo(expected);
            assertThat(clock.nanoTime()).isEqualTo(now);
            long present = now;
            assertThat(entries)
                    .allMatch(entry -> entry.over
                            ? entry.future.isDone()
                            : entry.future.getDelay(NANOSECONDS) == entry.due - present);
        }
        assertThat(expected).isNotEmpty();
    }

    private static void fire(List<Entry> entries, long tick, List<String> log) {
        for (Entry entry : entries) {
            if (!entry.over && entry.due == tick) {
                log.add(entry.id + " at " + tick);
                entry.due += entry.period;
                entry.over = entry.period == 0;
            }
        }
    }
}
