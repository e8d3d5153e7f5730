package dev.belljar.leaks.internal;

import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The grace begins an hour late or an hour early here, so no outcome depends on how quick the machine is. */
class GraceTest {

    private static final Settings NO_SETTINGS = new Settings(key -> Optional.empty());

    private final Thread tester = Thread.currentThread();
    private volatile boolean stop;
    private final Thread ending = new Thread(this::runUntilAwaited, "ending");

    @AfterEach
    void stop() throws InterruptedException {
        stop = true;
        ending.join();
    }

    @Test
    void aThreadThatEndsWithinItsGraceIsNoLeak() {
        assertThat(leaksWhenGraceBeginsIn(1)).isEmpty();
        assertThat(ending.isAlive()).isFalse();
    }

    @Test
    void aThreadThatOutlastsItsGraceIsALeak() {
        assertThat(leaksWhenGraceBeginsIn(-1)).map(Leak::ignoreRule).containsExactly("thread:ending");
    }

    private List<Leak> leaksWhenGraceBeginsIn(int hours) {
        ChangeTracker tracker = new ChangeTracker(
                ChangeTracker.Source.LISTENER,
                NO_SETTINGS,
                BuildRun.nested(),
                () -> System.nanoTime() + HOURS.toNanos(hours));
        TrackedTest test = new TrackedTest(null, true, new Plain("a test", IgnoreRules.from(NO_SETTINGS), false));
        try {
            tracker.started(test);
            ending.start();
            return tracker.finished(test);
        } finally {
            tracker.close();
        }
    }

    private void runUntilAwaited() {
        while (!stop
                && Stream.of(tester.getStackTrace())
                        .noneMatch(frame -> frame.getMethodName().equals("join"))) {
            Thread.onSpinWait();
        }
    }

    private record Plain(String name, IgnoreRules ignores, boolean cleansUp) implements TrackedTest.Description {}
}
