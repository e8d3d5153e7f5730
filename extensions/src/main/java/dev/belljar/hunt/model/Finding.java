package dev.belljar.hunt.model;

import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One cause, with all tests that are known to take part in it.
 *
 * @param together whether the effect takes all culprits. Otherwise each is enough
 * @param cases what was seen to happen. The first is the one to show and replay
 * @param remark for a finding without a cause, what the test was seen to do, as a clause that follows its name
 */
public record Finding(
        Kind kind, boolean together, Evidence evidence, List<Case> cases, Support support, String remark) {

    public enum Kind {
        POLLUTED,
        NEEDS_SETUP,
        NOT_REPEATABLE,
        /** Variations are to blame, which give the kind its name. The culprits are the tests that have to run first. */
        VARIED,
        /** The victim fails on what an earlier JVM has left. */
        CARRIED_OVER,
        FLAKY,
        ALWAYS_FAILS,
        /** A failure that the hunt has seen, and not yet narrowed down. */
        UNEXPLAINED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * One victim with what was shown to affect it.
     *
     * @param culprits names of tests, or of classes where class-level code has the effect
     * @param replay the tests that make the victim fail
     * @param passesWith the variations with which it passes in place of those that it fails with, as far as they are known
     */
    public record Case(
            List<String> culprits,
            SelectedTest victim,
            String failure,
            List<SelectedTest> replay,
            Variations failsWith,
            Variations passesWith) {

        public Case(List<String> culprits, SelectedTest victim, String failure, List<SelectedTest> replay) {
            this(culprits, victim, failure, replay, Variations.NONE, Variations.NONE);
        }

        public Case blaming(List<String> others) {
            return new Case(others, victim, failure, replay, failsWith, passesWith);
        }

        public Case with(Variations failing, Variations passing) {
            return new Case(culprits, victim, failure, replay, failing, passing);
        }

        /** Returns the variations that are to blame, or else those that help. */
        public Variations variations() {
            return failsWith.isEmpty() ? passesWith : failsWith;
        }
    }

    /**
     * How far a finding can be trusted.
     *
     * @param counts the runs of the first case
     * @param suspects the tests and variations among which the cause of an unconfirmed finding lies, or the tests that write lasting state
     */
    public record Support(boolean confirmed, Optional<Counts> counts, List<String> suspects) {

        public static final Support CONFIRMED = new Support(true, Optional.empty(), List.of());
    }

    /** Of culprits that do it together, further cases may have others in place of all but the last. */
    public List<String> culprits() {
        return cases.stream()
                .limit(together ? 1 : cases.size())
                .flatMap(each -> each.culprits().stream())
                .distinct()
                .toList();
    }

    public List<String> victims() {
        return cases.stream().map(each -> each.victim().name()).distinct().toList();
    }

    public Case example() {
        return cases.get(0);
    }

    /** Whether it blames tests or variations, and has been confirmed. */
    public boolean namesCause() {
        return support.confirmed() && kind != Kind.FLAKY && kind != Kind.ALWAYS_FAILS;
    }

    /** Returns all that was shown to carry the effect: variations, shared state or both. */
    public List<String> state() {
        if (kind == Kind.ALWAYS_FAILS && evidence.basis() == Evidence.Basis.LASTING) {
            return List.of();
        }
        return isVariedPollution()
                ? Stream.concat(example().variations().texts().stream(), evidence.state().stream())
                        .toList()
                : evidence.state();
    }

    /** Whether it takes both variations and something that the culprits leave behind. */
    public boolean isVariedPollution() {
        return kind == Kind.VARIED && evidence.basis() != Evidence.Basis.NOT_SOUGHT;
    }

    /** Returns the kind as users know it. */
    public String label() {
        return kind == Kind.VARIED ? example().variations().all().get(0).kind() : kind.toString();
    }

    /** Returns the finding with only some of its cases, if any are left. */
    public Optional<Finding> keeping(Predicate<Case> wanted) {
        List<Case> kept = cases.stream().filter(wanted).toList();
        return kept.stream()
                .findFirst()
                .map(first -> first.equals(example())
                        ? new Finding(kind, together, evidence, kept, support, remark)
                        : new Finding(
                                kind,
                                together,
                                evidence.forOtherCase(),
                                kept,
                                new Support(support.confirmed, Optional.empty(), support.suspects),
                                remark));
    }

    /** Says what was found in one sentence. */
    public String title(ShortNames names) {
        List<String> culprits = culprits();
        String who = names.firstAndCount(victims());
        boolean one = victims().size() == 1;
        String fails = who + (one ? " fails " : " fail ");
        String passes = who + (one ? " passes" : " pass") + " only ";
        String by = together && culprits.size() == 2
                ? names.ofTest(culprits.get(0)) + " and " + names.ofTest(culprits.get(1))
                : names.firstAndCount(culprits);
        String title = switch (kind) {
            case POLLUTED -> by + (culprits.size() == 1 ? " breaks " : together ? " together break " : " break ") + who;
            case NEEDS_SETUP ->
                passes + "after "
                        + (together || culprits.size() == 1 ? by : "a test such as " + names.ofTest(culprits.get(0)));
            case NOT_REPEATABLE -> who + (one ? " fails when it runs" : " fail when they run") + " twice in one JVM";
            case VARIED ->
                (example().failsWith().isEmpty() ? passes : fails)
                        + evidence.details()
                                .map(Details::condition)
                                .orElse("with "
                                        + String.join(
                                                " and ", example().variations().texts())
                                        + (culprits.isEmpty()
                                                ? ""
                                                : (example().failsWith().provoke() ? " beside " : " after ") + by));
            case CARRIED_OVER -> fails + "on state that carries over from one JVM to the next";
            case FLAKY -> who + " " + remark;
            case ALWAYS_FAILS -> fails + remark;
            case UNEXPLAINED -> who + " failed, and the hunt has not found the cause yet";
        };
        return support.confirmed || kind == Kind.UNEXPLAINED ? title : "unconfirmed: " + title;
    }
}
