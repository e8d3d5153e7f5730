package dev.belljar.time.model;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Compares random programs on {@code newScheduler()} with a model that has no threads, and so only one trace. */
@Timeout(120)
class ThreadedModelTest {

    private static final int PROGRAMS = Integer.getInteger("programs", 300);

    @Test
    void everyProgramGivesTheModelsTrace() {
        assertSameTraces(0, PROGRAMS);
    }

    @Test
    void itDoesSoWhileOtherThreadsKeepAllProcessorsBusy() throws InterruptedException {
        ExecutorService hogs = Executors.newCachedThreadPool();
        for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
            hogs.execute(() -> {
                while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                }
            });
        }
        try {
            assertSameTraces(-PROGRAMS / 5, 0);
        } finally {
            hogs.shutdownNow();
            assertThat(hogs.awaitTermination(1, MINUTES)).isTrue();
        }
    }

    @Test
    void theProgramsReachEveryOutcomeOfATasksStep() {
        assertThat(LongStream.range(0, 100)
                        .mapToObj(seed -> ModelRun.traceOf(Program.random(seed)))
                        .flatMap(List::stream)
                        .map(line -> line.replaceFirst("\\d+: task \\d+ ", "")))
                .contains(
                        "SCHEDULE returns",
                        "SLEEP returns",
                        "SLEEP InterruptedException",
                        "GET returns",
                        "GET CancellationException",
                        "GET InterruptedException",
                        "TIMED_GET returns",
                        "TIMED_GET TimeoutException",
                        "CANCEL true",
                        "INTERRUPT true",
                        "INTERRUPT false");
    }

    private static void assertSameTraces(long firstSeed, long endSeed) {
        for (long seed = firstSeed; seed < endSeed; seed++) {
            Program program = Program.random(seed);
            assertThat(ClockRun.traceOf(program)).as("seed %d", seed).isEqualTo(ModelRun.traceOf(program));
        }
    }
}
