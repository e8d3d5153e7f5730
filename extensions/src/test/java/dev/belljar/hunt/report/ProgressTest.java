package dev.belljar.hunt.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class ProgressTest {

    @Test
    void furtherRoundsOfTheSameWorkGetNoLines() {
        List<String> lines = new ArrayList<>();

        try (Progress progress = Progress.start(lines::add, () -> Duration.ZERO, Duration.ofDays(1))) {
            List.of("[3/9, 0:09 left] suspect A", "[3/9, 0:08 left] suspect A", "looking into B")
                    .forEach(progress);
        }

        assertThat(lines).containsExactly("Hunt 0:00  [3/9, 0:09 left] suspect A", "Hunt 0:00  looking into B");
    }

    @Test
    void aSilenceIsBrokenByTheLastLineWithoutItsStep() throws InterruptedException {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();

        try (Progress progress = Progress.start(lines::add, () -> Duration.ofSeconds(75), Duration.ofMillis(1))) {
            progress.accept("[1/9] normal order");
            while (!lines.take().equals("Hunt 1:15  [1/9] normal order")) {
                // A reminder may have come first.
            }

            assertThat(List.of(lines.take(), lines.take())).containsOnly("Hunt 1:15  still busy: normal order");
        }
        assertThat(Thread.getAllStackTraces().keySet()).map(Thread::getName).doesNotContain("belljar-hunt-progress");
    }
}
