package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Details;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A finding that may still gain support, evidence and cases. */
public final class GrowingFinding {

    /** Where so many tests break a victim, it is the victim that asks too much, and one more culprit would tell nothing. */
    private static final int MANY_CULPRITS = 20;

    private final Finding.Kind kind;
    private final List<Finding.Case> cases = new ArrayList<>();
    private final Map<SelectedTest, Set<String>> culpritsByVictim = new HashMap<>();
    private final Set<String> culprits = new HashSet<>();
    private boolean together;
    private Evidence evidence;
    private Finding.Support support = Finding.Support.CONFIRMED;

    GrowingFinding(Finding.Kind kind, Finding.Case first) {
        this.kind = kind;
        this.together = first.culprits().size() > 1;
        this.evidence = kind == Finding.Kind.VARIED || first.failsWith().standForHashCodes()
                ? Evidence.of(first.variations())
                : Evidence.NONE;
        add(first);
    }

    public Finding.Kind kind() {
        return kind;
    }

    public Finding.Case example() {
        return cases.get(0);
    }

    public Evidence evidence() {
        return evidence;
    }

    public void setEvidence(Evidence evidence) {
        this.evidence = evidence;
    }

    public void setDetails(Details details) {
        evidence = evidence.with(details);
    }

    public void add(Finding.Case seen) {
        Set<String> ofVictim = culpritsByVictim.get(seen.victim());
        if (ofVictim == null || !ofVictim.containsAll(seen.culprits())) {
            cases.add(seen);
            culpritsByVictim
                    .computeIfAbsent(seen.victim(), victim -> new HashSet<>())
                    .addAll(seen.culprits());
            culprits.addAll(seen.culprits());
        }
    }

    public boolean hasVictim(SelectedTest test) {
        return culpritsByVictim.containsKey(test);
    }

    public boolean hasCulprit(SelectedTest test) {
        return isAmong(test, culprits);
    }

    public boolean hasManyCulprits(SelectedTest victim) {
        return culpritsByVictim.getOrDefault(victim, Set.of()).size() >= MANY_CULPRITS;
    }

    /** Whether the cause lies in the leaf, or in one that differs from it only in its keys. */
    public boolean isIn(Leaf leaf) {
        return evidence.changes().stream()
                .limit(1)
                .anyMatch(change -> change.leaf().withAnyKey().equals(leaf.withAnyKey()));
    }

    public boolean isCausedBy(List<SelectedTest> tests) {
        if (!together) {
            return tests.stream().anyMatch(this::hasCulprit);
        }
        Set<String> names = new HashSet<>();
        tests.forEach(test -> Collections.addAll(names, test.name(), test.className()));
        return cases.stream().anyMatch(each -> names.containsAll(each.culprits()));
    }

    /** Whether its victims fail without any other test's or variation's doing. */
    boolean failsAlone() {
        return switch (kind) {
            case POLLUTED, NOT_REPEATABLE -> false;
            case VARIED ->
                example().failsWith().standForHashCodes()
                        || support.counts().filter(Counts::makesPass).isPresent();
            default -> true;
        };
    }

    void setSupport(Finding.Support support) {
        this.support = support;
    }

    void setLasting(Search.Lasting lasting) {
        evidence = Evidence.of(Evidence.Basis.LASTING, lasting.state(), List.of());
        support = new Finding.Support(
                true,
                Optional.empty(),
                lasting.writers().stream().map(SelectedTest::name).distinct().toList());
    }

    /** Without names, the cases keep those that they have. */
    void describe(Evidence found, List<String> names, boolean takesAll) {
        evidence = found;
        if (!names.isEmpty()) {
            together = takesAll;
            replaceCases(cases.stream().map(each -> each.blaming(names)).toList());
        }
    }

    void drop(Set<SelectedTest> victims) {
        replaceCases(
                cases.stream().filter(each -> !victims.contains(each.victim())).toList());
    }

    /**
     * Whether the culprit is taken to make the victim fail. Of several that do it together, that is the last: many other tests may be able to
     * prepare the ground for it. To be exact is to count only a culprit that was seen to affect this victim by itself.
     */
    boolean isHarmed(SelectedTest culprit, SelectedTest victim, boolean exactly) {
        if (kind != Finding.Kind.POLLUTED || !hasVictim(victim)) {
            return false;
        }

        return together
                ? !exactly && isAmong(culprit, Set.of(lastCulprit()))
                : isAmong(culprit, exactly ? culpritsByVictim.getOrDefault(victim, Set.of()) : culprits);
    }

    boolean explains(Observation failure, boolean exactly) {
        SelectedTest victim = failure.test();
        Variations variations = failure.experiment().variations();
        return hasVictim(victim)
                && switch (kind) {
                    case POLLUTED ->
                        (together && isCausedBy(failure.testsBefore()))
                                || (!exactly
                                        && hasManyCulprits(victim)
                                        && failure.position() > 0
                                        && variations.isEmpty()
                                        && isKnownFailure(failure))
                                || failure.testsBefore().stream().anyMatch(test -> isHarmed(test, victim, exactly));
                    // If it has been set up, and fails in another way or under a variation, something else has broken
                    // it.
                    case NEEDS_SETUP ->
                        !isCausedBy(failure.testsBefore()) || (variations.isEmpty() && isKnownFailure(failure));
                    case NOT_REPEATABLE -> failure.testsBefore().contains(victim);
                    // Another value of the same name says nothing new, unless the known one takes other tests too.
                    case VARIED ->
                        failsAlone()
                                || (culprits.isEmpty()
                                        ? example()
                                                .failsWith()
                                                .withoutNamesOf(variations)
                                                .isEmpty()
                                        : variations.includes(example().failsWith())
                                                && isCausedBy(failure.testsBefore()));
                    default -> true;
                };
    }

    /**
     * Takes the cases of a finding that has the same cause, and returns whether it has. One field may hold many things that have nothing to
     * do with each other, so the two must also share a test or a part of the field.
     */
    boolean absorb(GrowingFinding other) {
        if (evidence.details().isPresent() && other.evidence.details().isPresent()) {
            return absorb(
                    other, evidence.details().get(), other.evidence.details().get());
        }
        List<String> state = other.evidence.state();
        boolean same;
        if (kind == Finding.Kind.NOT_REPEATABLE && !state.isEmpty()) {
            same = Set.copyOf(evidence.state()).equals(Set.copyOf(state));
        } else if (kind == Finding.Kind.POLLUTED && together && other.together && !state.isEmpty()) {
            same = evidence.state().equals(state) && lastCulprit().equals(other.lastCulprit());
        } else if (kind == Finding.Kind.VARIED
                || together
                || other.together
                || evidence.changes().isEmpty()
                || other.evidence.changes().isEmpty()) {
            same = together == other.together
                    && evidence.state().equals(state)
                    && culprits.equals(other.culprits)
                    && example().variations().equals(other.example().variations());
        } else {
            boolean sharesTest = hasVictim(other.example().victim()) || !Collections.disjoint(culprits, other.culprits);
            same = evidence.state().containsAll(state)
                    && (isIn(other.evidence.changes().get(0).leaf())
                            || (sharesTest && state.containsAll(evidence.state())));
        }
        if (kind != other.kind || !same) {
            return false;
        }
        other.cases.forEach(this::add);
        return true;
    }

    Finding toFinding(String remark) {
        return new Finding(kind, together, evidence, List.copyOf(cases), support, remark);
    }

    /** The case with the lowest rank becomes the example. */
    private boolean absorb(GrowingFinding other, Details own, Details others) {
        if (!own.fault().equals(others.fault())) {
            return false;
        }
        boolean leads = others.rank() < own.rank();
        evidence = leads ? other.evidence : evidence;
        support = leads ? other.support : support;
        replaceCases((leads ? Stream.of(other.cases, cases) : Stream.of(cases, other.cases))
                .flatMap(List::stream)
                .toList());
        return true;
    }

    private void replaceCases(List<Finding.Case> others) {
        cases.clear();
        culprits.clear();
        culpritsByVictim.clear();
        others.forEach(this::add);
    }

    private String lastCulprit() {
        List<String> inOrder = example().culprits();
        return inOrder.get(inOrder.size() - 1);
    }

    private boolean isKnownFailure(Observation failure) {
        return cases.stream()
                .anyMatch(each ->
                        each.victim().equals(failure.test()) && failure.result().failsLike(each.failure()));
    }

    private static boolean isAmong(SelectedTest test, Set<String> names) {
        return names.contains(test.className()) || names.contains(test.name());
    }
}
