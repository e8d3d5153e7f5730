package dev.belljar.order.model;

import dev.belljar.internal.text.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Tests whose result depends on one cause.
 *
 * @param causes the tests that are run first to get the effect
 * @param culprits their names, or their classes' where the effect is that of class-level code
 * @param victims the first is the one that the replay fails
 * @param failure how the first victim fails
 * @param replay the tests of the replay
 */
public record Finding(
        Kind kind,
        List<SelectedTest> causes,
        List<String> culprits,
        Set<SelectedTest> victims,
        List<String> state,
        String failure,
        List<SelectedTest> replay) {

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

    public static Finding withoutCause(Kind kind, TestResult failure, List<SelectedTest> alone) {
        return new Finding(
                kind,
                List.of(),
                List.of(),
                new LinkedHashSet<>(List.of(failure.test())),
                List.of(),
                failure.message(),
                alone);
    }

    /** Whether this accounts for a failure of the test after the others, which are listed only if they matter. */
    public boolean explains(SelectedTest victim, Supplier<List<SelectedTest>> before) {
        return victims.contains(victim)
                && (!(kind == Kind.POLLUTED || kind == Kind.NOT_REPEATABLE) || isCausedBy(before.get()));
    }

    /** Whether the result is one more of a class whose tests all fail in one way, as when its {@code @BeforeAll} does. */
    public boolean alwaysFailsLike(TestResult result) {
        return kind == Kind.ALWAYS_FAILS
                && failure.equals(result.message())
                && replay.get(0).sharesClassWith(result.test());
    }

    public boolean isCausedBy(List<SelectedTest> tests) {
        return culprits.stream()
                .allMatch(culprit -> tests.stream()
                        .anyMatch(test ->
                                test.name().equals(culprit) || test.className().equals(culprit)));
    }

    public String title() {
        String who = SelectedTest.firstAndCount(victims);
        String by = String.join(" and ", culprits);
        return Text.escape(
                switch (kind) {
                    case POLLUTED -> by + (culprits.size() == 1 ? " breaks " : " together break ") + who;
                    case NEEDS_SETUP -> who + (victims.size() == 1 ? " passes" : " pass") + " only after " + by;
                    case NOT_REPEATABLE ->
                        who + (victims.size() == 1 ? " fails when it runs" : " fail when their class runs")
                                + " twice in one JVM";
                    case FLAKY -> who + " is flaky: it passes and fails in one and the same order";
                    case ALWAYS_FAILS -> who + (victims.size() == 1 ? " fails" : " fail") + " alone and in every order";
                });
    }
}
