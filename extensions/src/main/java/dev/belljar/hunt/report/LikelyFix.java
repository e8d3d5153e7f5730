package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import java.util.stream.Collectors;

/** Says how a finding is usually mended. */
final class LikelyFix {

    private static final String UNFINISHED =
            "Debug the replay, or let the hunt finish: raise belljar.hunt.budget, which takes values such as 30m.";

    private LikelyFix() {}

    static String of(Finding finding) {
        if (!finding.support().confirmed()) {
            return UNFINISHED;
        }
        boolean isJUnit4 = finding.example().replay().get(0).isOfJUnit4();
        StateFix ofState = new StateFix(finding, isJUnit4);
        return switch (finding.kind()) {
            case UNEXPLAINED -> UNFINISHED;
            case VARIED ->
                (finding.isVariedPollution() ? "Either of two fixes will do. " + ofState.forPollution() + " Or: " : "")
                        + forVariations(finding.example(), isJUnit4);
            case POLLUTED -> ofState.forPollution();
            case NEEDS_SETUP -> ofState.forSetUp();
            case NOT_REPEATABLE ->
                ofState.forRepeating()
                        + " If your build never runs a test again in the same JVM, set belljar.hunt.ignore=not-repeatable.";
            case CARRIED_OVER -> ofState.forLasting();
            case FLAKY -> "Look for time, randomness, threads, or files and servers that outlast a JVM.";
            case ALWAYS_FAILS ->
                finding.evidence().basis() == Evidence.Basis.LASTING
                        ? "Mend the test or its code, unless it fails on what an earlier run has left. "
                                + ofState.forLasting()
                        : finding.state().isEmpty()
                                ? "Mend the test or its code. The hunt has found nothing else to blame."
                                : forVariations(finding.example(), isJUnit4);
        };
    }

    private static String forVariations(Finding.Case example, boolean isJUnit4) {
        return example.variations().all().stream()
                .map(variation -> variation.fix(example.passesWith().named(variation.name()), isJUnit4))
                .collect(Collectors.joining(" "));
    }
}
