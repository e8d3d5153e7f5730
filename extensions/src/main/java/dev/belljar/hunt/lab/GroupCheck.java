package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tries a cause on many further victims in the same few JVMs. Each is tried once, and dropped at the first run that goes against it. */
final class GroupCheck {

    private final Lab lab;
    private final Set<SelectedTest> tried = new HashSet<>();
    private final List<Dependence> standing = new ArrayList<>();

    GroupCheck(Lab lab) {
        this.lab = lab;
    }

    List<SelectedTest> untriedOf(List<SelectedTest> tests) {
        return tests.stream().filter(test -> !tried.contains(test)).toList();
    }

    /** Returns the new tests that end otherwise with the cause than without it. The run in which they should fail drops the most. */
    List<SelectedTest> screen(Dependence known, List<SelectedTest> tests) {
        List<Dependence> fresh = tests.stream()
                .filter(test -> tried.add(test) && !lab.history().isUnsteady(test))
                .flatMap(test -> known.about(test, lab).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        (known.makesPass() ? "-+" : "+-")
                .chars()
                .forEach(sign -> keepAsExpected(fresh, sign, known.experimentFor(sign), known));
        standing.addAll(fresh);
        return fresh.stream().map(Dependence::victim).toList();
    }

    /**
     * Returns a case for each screened test that stands four more runs. With the cure, those go that other state breaks. The last runs turn
     * the tests round, so that none counts which only another victim breaks.
     */
    List<Finding.Case> confirm(Dependence known, Optional<Probe> cure, Predicate<SelectedTest> isKnown) {
        List<Dependence> left = new ArrayList<>(standing);
        left.removeIf(each -> isKnown.test(each.victim()));
        standing.clear();
        List<ForkRun> runs = new ArrayList<>();
        keepAsExpected(left, '-', cure.map(known.with()::with).orElse(known.without()), known);
        keepAsExpected(left, '+', known.with(), known);
        Collections.reverse(left);
        "+-"
                .chars()
                .forEach(sign -> keepAsExpected(left, sign, known.experimentFor(sign), known)
                        .ifPresent(runs::add));
        Collections.reverse(left);
        return left.stream().map(each -> each.toCase(List.of(), runs)).toList();
    }

    /** Runs the experiment with the suspects' victims in place of the known one. */
    private Optional<ForkRun> keepAsExpected(List<Dependence> suspects, int sign, Experiment like, Dependence known) {
        if (suspects.isEmpty()) {
            return Optional.empty();
        }
        List<SelectedTest> order = lab.orders()
                .arrange(Stream.concat(
                                known.culprits().stream().filter(like.order()::contains),
                                suspects.stream().map(Dependence::victim))
                        .toList());
        ForkRun run = lab.run(lab.rehashed(like.with(order)));
        suspects.removeIf(suspect -> !(sign == '+' ? suspect.hasEffectIn(run) : suspect.hasNoEffectIn(run)));
        return Optional.of(run);
    }
}
