package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Decides how long a fork may make no progress before it counts as hanging. */
final class Patience {

    private static final Duration START_UP = Duration.ofSeconds(20);
    private static final Duration SHUTDOWN = Duration.ofSeconds(5);

    private final Duration timeout;
    private final Set<SelectedTest> haveHung = new HashSet<>();
    private Duration longestTest = Duration.ZERO;

    Patience(Duration timeout) {
        this.timeout = timeout;
    }

    /** Takes a run that tells how long tests usually take. */
    synchronized void learnFrom(ForkRun run) {
        run.results().forEach(result -> longestTest = Collections.max(List.of(longestTest, result.time())));
    }

    /**
     * Returns how a fork is to be described that has been silent for so long, if that is too long.
     *
     * <p>Two kinds of test do not get the full timeout. One that only hangs when reloaded gets a JVM of its own afterwards. One that has
     * already used it up under a variation has many runs ahead of it.
     */
    synchronized Optional<String> check(ForkEvents events, Duration silence, boolean reloads, Variations variations) {
        Optional<SelectedTest> running = variations.isEmpty() ? Optional.empty() : events.running();
        Duration allowed = reloads || running.filter(haveHung::contains).isPresent()
                ? Collections.min(List.of(timeout, longestTest.multipliedBy(3).plus(START_UP.dividedBy(2))))
                : timeout;
        // A shutdown hook may hang after the last test.
        Duration limit = events.isComplete() ? SHUTDOWN : events.hasRunTests() ? allowed : allowed.plus(START_UP);
        if (silence.compareTo(limit) <= 0) {
            return Optional.empty();
        }
        running.ifPresent(haveHung::add);
        return Optional.of("hung for " + allowed.toSeconds() + " s");
    }
}
