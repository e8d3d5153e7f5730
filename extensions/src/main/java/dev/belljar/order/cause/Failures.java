package dev.belljar.order.cause;

import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Observation;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestResult;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The causes that are known, and the failures that none of them explains yet. */
final class Failures {

    private final Laboratory laboratory;
    private final List<Cause> causes = new ArrayList<>();
    private final List<Observation> open = new ArrayList<>();
    private final Set<SelectedTest> mindWatching = new LinkedHashSet<>();

    /** If findings lose tests that are ignored, a failure must not pass for one of theirs that it has nothing to do with. */
    private final boolean exactPairs;

    Failures(Laboratory laboratory, boolean exactPairs) {
        this.exactPairs = exactPairs;
        this.laboratory = laboratory;
    }

    List<Cause> causes() {
        return causes;
    }

    /** Returns the tests that fail only in scanning forks. Those failures are the hunt's own doing, and count for nothing. */
    Set<SelectedTest> mindWatching() {
        return mindWatching;
    }

    void collect(ForkRun run) {
        if (run.results().stream().anyMatch(TestResult::failed)) {
            ForkRun verdicts = run.withoutTraces();
            IntStream.range(0, run.results().size())
                    .filter(position -> run.results().get(position).failed())
                    .forEach(position -> open.add(new Observation(verdicts, position)));
        }
    }

    /** Returns the failures that are still to be explained, in the order in which they were seen. */
    List<Observation> open() {
        open.removeIf(this::isExplained);
        return List.copyOf(open);
    }

    List<SelectedTest> openTests(Predicate<Observation> filter) {
        return open().stream().filter(filter).map(Observation::test).distinct().toList();
    }

    @SuppressWarnings("ReferenceEquality")
    void close(Observation failure) {
        open.removeIf(each -> each == failure);
    }

    @SuppressWarnings("ReferenceEquality")
    void closeAllOf(ForkRun run) {
        open.removeIf(each -> each.run() == run);
    }

    boolean isExplained(Observation failure) {
        return laboratory.stopped().containsKey(failure.test())
                || (mindWatching.contains(failure.test())
                        && failure.run().experiment().probe().scans())
                || causes.stream().anyMatch(cause -> cause.explains(failure, exactPairs));
    }

    boolean isKnownToBreak(SelectedTest culprit, SelectedTest victim) {
        return causes.stream().anyMatch(cause -> cause.isHarmed(culprit, victim, exactPairs));
    }

    /** Whether the test fails without any other's doing, so that a further failure of it would tell nothing. */
    boolean isSettled(SelectedTest test) {
        return laboratory.stopped().containsKey(test)
                || mindWatching.contains(test)
                || causes.stream()
                        .anyMatch(cause -> cause.hasVictim(test)
                                && cause.kind() != Finding.Kind.POLLUTED
                                && cause.kind() != Finding.Kind.NOT_REPEATABLE);
    }
}
