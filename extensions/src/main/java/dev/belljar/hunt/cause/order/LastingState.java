package dev.belljar.hunt.cause.order;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds out whether a test fails on what an earlier fork has left in a database, or in a file that was there before the hunt. */
final class LastingState {

    private static final int MOST_WRITERS_TRIED = 5;

    /** A coin flip gets through the further ones in 1 of 128 hunts. */
    private static final int FAILURES_IN_A_ROW = 8;

    private final Lab lab;
    private final Usage usage;

    /** The writers whose effect has been shown for one test. For the next, fewer runs will do. */
    private final Set<SelectedTest> proven = new HashSet<>();

    LastingState(Lab lab, Usage usage) {
        this.lab = lab;
        this.usage = usage;
    }

    Optional<Search.Lasting> of(SelectedTest test, boolean canPass) {
        List<String> state = usage.lasting().stream()
                .filter(name ->
                        usage.reads(test, name) && !usage.allWritersOf(name).isEmpty())
                .toList();
        List<SelectedTest> writers = lab.runnable(state.stream()
                .flatMap(name -> usage.allWritersOf(name).stream())
                .distinct()
                .toList());
        return writers.isEmpty() || (canPass && !failsAfterOneOf(writers, test))
                ? Optional.empty()
                : Optional.of(new Search.Lasting(state, writers));
    }

    private boolean failsAfterOneOf(List<SelectedTest> writers, SelectedTest test) {
        lab.progress("trying what one fork leaves to the next on " + lab.names().ofTest(test.name()));
        Optional<SelectedTest> found = writers.stream()
                .sorted(Comparator.comparing(writer -> !proven.contains(writer)))
                .limit(MOST_WRITERS_TRIED)
                .filter(writer -> failsAfter(writer, test))
                .findFirst()
                .filter(writer -> IntStream.range(
                                1, proven.contains(writer) ? FAILURES_IN_A_ROW / 2 : FAILURES_IN_A_ROW)
                        .allMatch(again -> failsAfter(writer, test)));
        found.ifPresent(proven::add);
        return found.isPresent();
    }

    private boolean failsAfter(SelectedTest writer, SelectedTest test) {
        lab.run(Experiment.plain(lab.orders().blockOf(writer)));
        return lab.run(lab.rehashed(Experiment.plain(lab.orders().blockOf(test))))
                .failedTests()
                .contains(test);
    }
}
