package dev.belljar.order.model;

import java.util.List;
import java.util.Locale;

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
     * @param replay the tests that make the victim fail
     */
    public record Case(List<String> culprits, SelectedTest victim, String failure, List<SelectedTest> replay) {}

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

    /** Says what was found in one sentence. */
    public String title(ShortNames names) {
        String who = names.firstAndCount(victims);
        boolean one = victims.size() == 1;
        String by = together && culprits.size() == 2
                ? names.ofTest(culprits.get(0)) + " and " + names.ofTest(culprits.get(1))
                : names.firstAndCount(culprits);
        return switch (kind) {
            case POLLUTED -> by + (culprits.size() == 1 ? " breaks " : together ? " together break " : " break ") + who;
            case NEEDS_SETUP ->
                who + (one ? " passes" : " pass") + " only after "
                        + (together || culprits.size() == 1 ? by : "a test such as " + names.ofTest(culprits.get(0)));
            case NOT_REPEATABLE -> who + (one ? " fails when it runs" : " fail when they run") + " twice in one JVM";
            case FLAKY -> who + " " + remark;
            case ALWAYS_FAILS -> who + (one ? " fails " : " fail ") + remark;
        };
    }
}
