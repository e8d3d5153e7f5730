package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One failure on its way up the {@link Ladder}, from the moment that its smallest cause is known. */
public final class Diagnosis {

    /** What has been done last. */
    enum Stage {
        NARROWED("the confirmation of the cause of "),
        CONFIRMED("the state behind the failure of "),
        DESCRIBED("the last check of the cause of "),
        ESTABLISHED("further victims beside "),
        FINISHED("");

        /** Says what comes next, in front of the victim's name. */
        final String next;

        Stage(String next) {
            this.next = next;
        }
    }

    final Dependence dependence;

    /** The tests that seem to have this cause, and whose failures wait for this diagnosis. */
    final Set<SelectedTest> waiting = new LinkedHashSet<>();

    /** How the victim has ended after other victims, in runs without the cause. */
    final List<TestResult> sharedControls = new ArrayList<>();

    Stage stage = Stage.NARROWED;
    GrowingFinding finding;

    /** A probe that has been seen to end the effect, by setting state back. */
    Optional<Probe> cure = Optional.empty();

    /** What the {@link JointConfirmation} has counted. */
    Optional<Counts> jointCounts = Optional.empty();

    /** The failure that it began with, unless a search has proposed it. */
    Optional<Observation> origin = Optional.empty();

    private final GroupCheck groupCheck;
    private List<String> names;

    Diagnosis(Dependence dependence, GrowingFinding finding, Lab lab) {
        this.dependence = dependence;
        this.finding = finding;
        this.names = finding.example().culprits();
        this.groupCheck = new GroupCheck(lab);
    }

    public Dependence dependence() {
        return dependence;
    }

    /** Returns its finding, which it may come to share with other diagnoses. */
    public GrowingFinding finding() {
        return finding;
    }

    /** Takes the state that carries the effect, and the names of those who change it. */
    public void describe(Evidence evidence, List<String> culprits, boolean together, Optional<Probe> cure) {
        this.cure = cure;
        this.names = culprits;
        finding.describe(evidence, culprits, together);
    }

    /** Gives up victims that have turned out to have another cause. */
    public void drop(Set<SelectedTest> victims) {
        waiting.removeAll(victims);
        finding.drop(victims);
    }

    /** Adds those of the tests to the finding that a few runs together show to have the same cause. */
    public void addVictimsAmong(List<SelectedTest> tests) {
        waiting.addAll(groupCheck.screen(dependence, tests));
        Finding.Case first = finding.example();
        groupCheck
                .confirm(dependence, cure, finding::hasVictim)
                .forEach(each -> finding.add(each.blaming(names).with(first.failsWith(), first.passesWith())));
    }

    /** Whether it has stood its last check. */
    public boolean isEstablished() {
        return stage.compareTo(Stage.ESTABLISHED) >= 0;
    }

    /** Lets those of the tests wait that seem to have the same cause. Returns whether there was any test to try. */
    boolean gather(List<SelectedTest> tests) {
        List<SelectedTest> untried = groupCheck.untriedOf(tests);
        waiting.addAll(groupCheck.screen(dependence, untried));
        if (stage != Stage.FINISHED) {
            untried.stream().filter(this::needsOtherFirstCulprit).forEach(waiting::add);
        }
        return !untried.isEmpty();
    }

    /** Whether the claim is about the same cause, and its victim has been tried with that. */
    boolean hasTried(Dependence claim) {
        return dependence.hasSameCauseAs(claim)
                && groupCheck.untriedOf(List.of(claim.victim())).isEmpty();
    }

    /** A test of the first polluter's class cannot follow a second one of another class. The search for further victims finds it a stand-in. */
    private boolean needsOtherFirstCulprit(SelectedTest test) {
        List<SelectedTest> culprits = dependence.culprits();
        return dependence.kind() == Finding.Kind.POLLUTED
                && culprits.stream().limit(1).anyMatch(test::sharesClassWith)
                && !culprits.stream().allMatch(test::sharesClassWith);
    }

    /**
     * Whether the cause was there when the test failed, or for a cause that helps, was missing. Of several polluters, that is the last: many other tests
     * may be able to prepare the ground for it.
     */
    boolean fits(Observation failure) {
        List<SelectedTest> culprits = dependence.culprits();
        int first = dependence.kind() == Finding.Kind.POLLUTED ? Math.max(0, culprits.size() - 1) : 0;
        boolean wasThere = failure.experiment().variations().includes(dependence.variations())
                && Set.copyOf(failure.testsBefore()).containsAll(culprits.subList(first, culprits.size()));
        return wasThere != dependence.makesPass() && dependence.kind() != Finding.Kind.NOT_REPEATABLE;
    }
}
