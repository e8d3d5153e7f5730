package dev.belljar.order.model;

import dev.belljar.order.machine.Machine;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One cause, with all tests that are known to take part in it.
 *
 * @param together whether the effect takes all culprits. Otherwise each is enough
 * @param victims the names of the tests whose results depend on the cause
 * @param cases what was seen to happen. The first is the one to show and replay
 * @param remark for a finding without culprits, what the test was seen to do, as a clause that follows its name
 */
public record Finding(
        Kind kind,
        List<String> culprits,
        boolean together,
        List<String> victims,
        Evidence evidence,
        List<Case> cases,
        String remark) {

    public enum Kind {
        POLLUTED,
        NEEDS_SETUP,
        NOT_REPEATABLE,
        MACHINE_DEPENDENT,
        FLAKY,
        ALWAYS_FAILS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * One victim with the culprits that were shown to affect it.
     *
     * @param culprits names of tests, or of classes where class-level code has the effect
     * @param replay the tests that make the victim fail, if they are known
     */
    public record Case(
            List<String> culprits, SelectedTest victim, String failure, List<SelectedTest> replay, Machines machines) {

        public Case(List<String> culprits, SelectedTest victim, String failure, List<SelectedTest> replay) {
            this(culprits, victim, failure, replay, Machines.NONE);
        }
    }

    /** The factors with which a victim has failed, and those with which it passes instead, as far as they are known. */
    public record Machines(Machine failing, Machine passing) {

        public static final Machines NONE = new Machines(Machine.HERE, Machine.HERE);
    }

    public static Finding of(Kind kind, boolean together, Evidence evidence, List<Case> cases, String remark) {
        return new Finding(
                kind,
                cases.stream()
                        .flatMap(each -> each.culprits().stream())
                        .distinct()
                        .toList(),
                together,
                cases.stream().map(each -> each.victim().name()).distinct().toList(),
                evidence,
                List.copyOf(cases),
                remark);
    }

    public Case example() {
        return cases.get(0);
    }

    /** Returns the finding with only some of its cases, if any are left. */
    public Optional<Finding> keeping(Predicate<Case> wanted) {
        List<Case> kept = cases.stream().filter(wanted).toList();
        return kept.stream()
                .findFirst()
                .map(first ->
                        of(kind, together, first.equals(example()) ? evidence : evidence.forOtherCase(), kept, remark));
    }

    /** Says what was found in one sentence. */
    public String title(ShortNames names) {
        String who = names.firstAndCount(victims);
        boolean one = victims.size() == 1;
        String fails = who + (one ? " fails " : " fail ");
        String passes = who + (one ? " passes" : " pass") + " only after ";
        String by = together && culprits.size() == 2
                ? names.ofTest(culprits.get(0)) + " and " + names.ofTest(culprits.get(1))
                : names.firstAndCount(culprits);
        String breaks = by + (culprits.size() == 1 ? " breaks " : together ? " together break " : " break ");
        return switch (kind) {
            case POLLUTED -> culprits.isEmpty() ? fails + "after other tests, but not alone" : breaks + who;
            case NEEDS_SETUP -> passes + (together || culprits.size() == 1 ? by : anyCulprit(names));
            case NOT_REPEATABLE -> who + (one ? " fails when it runs" : " fail when they run") + " twice in one JVM";
            case MACHINE_DEPENDENT -> fails + "with " + String.join(" and ", evidence.state());
            case FLAKY -> who + " " + remark;
            case ALWAYS_FAILS -> fails + remark;
        };
    }

    private String anyCulprit(ShortNames names) {
        return culprits.isEmpty() ? "other tests" : "a test such as " + names.ofTest(culprits.get(0));
    }
}
