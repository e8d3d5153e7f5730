package dev.belljar.hunt.cause.order.explain;

import dev.belljar.hunt.cause.order.usage.Usage;
import dev.belljar.hunt.lab.Dependence;
import dev.belljar.hunt.lab.GrowingFinding;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the other tests that have a confirmed cause's effect through the same field. */
final class FurtherCulprits {

    /** Without reloading, each test that is tried costs several JVMs. And of those that set a victim up, a few examples will do. */
    private static final int FEW = 10;

    /** Where hundreds of tests are culprits, to name each of them would tell no more, and take the time of the search. */
    private static final int MOST = 50;

    private final Lab lab;
    private final Usage usage;

    private final GrowingFinding finding;
    private final StateSearch known;
    private final ShortCheck check;
    private final Set<Dependence> tried = new HashSet<>();

    FurtherCulprits(Lab lab, Usage usage, GrowingFinding finding, StateSearch known) {
        this.lab = lab;
        this.usage = usage;

        this.finding = finding;
        this.known = known;
        this.check = new ShortCheck(lab, finding, known);
    }

    /** Tries the tests that change the same leaf, or other keys of its map. When more is known, a further call tries the new ones. */
    void find() {
        Dependence first = known.dependence();
        int most = !known.reloads() || first.makesPass() ? FEW : MOST;
        boolean hasMore = true;
        while (hasMore && !finding.hasManyCulprits(first.victim())) {
            hasMore = tryNext(Math.min(MOST / 2, most - tried.size()));
        }
    }

    /**
     * A test that fails on what it leaves itself is likely to fail on what others leave in the same place. That is another finding, for
     * which one failure is enough. The tests of a class mostly change state alike, so one of each is tried.
     */
    void provokePollution() {
        if (lab.failures().pollution().stream()
                .noneMatch(other -> other.evidence().state().equals(known.state()))) {
            Set<String> classes = new HashSet<>();
            List<Dependence> suspects = untried()
                    .filter(each -> classes.add(each.culprits().get(0).outermostClass()))
                    .limit(FEW)
                    .toList();
            check.scan(suspects).values().stream().limit(1).forEach(lab.failures()::collect);
        }
    }

    /** Returns whether there may be more. */
    private boolean tryNext(int count) {
        List<Dependence> suspects = untried().limit(count).toList();
        tried.addAll(suspects);
        Map<Dependence, ForkRun> scans = check.scan(suspects);
        check.confirm(scans, victim -> false);
        if (!known.dependence().makesPass()) {
            // Those that are not explained now have another way to the victim.
            scans.values().forEach(lab.failures()::collect);
        }
        return suspects.size() == MOST / 2;
    }

    private Stream<Dependence> untried() {
        Leaf leaf = known.changes().get(0).leaf();
        Dependence first = known.dependence();
        Stream<SelectedTest> setters = Stream.concat(
                        usage.leftovers().in(leaf).stream(), usage.leftovers().inRelativesOf(leaf))
                .filter(leftover -> first.makesPass() || !leftover.wasMetBy(first.victim()))
                .flatMap(leftover -> leftover.setters().stream());
        List<SelectedTest> writers = leaf.path().isEmpty() ? usage.writersOf(leaf.field()) : List.of();
        return lab.runnable(Stream.concat(setters, writers.stream()).distinct().toList()).stream()
                .filter(test -> !finding.hasCulprit(test))
                .flatMap(test ->
                        Dependence.of(lab, first.victim(), first.makesPass(), List.of(test), Variations.NONE).stream())
                .distinct()
                .filter(dependence -> !tried.contains(dependence));
    }
}
