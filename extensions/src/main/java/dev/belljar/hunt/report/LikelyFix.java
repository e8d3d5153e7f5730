package dev.belljar.hunt.report;

import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.ShortNames;
import java.util.List;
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
        List<String> state = finding.evidence().state();
        String fields = state.stream().map(ShortNames::ofField).collect(Collectors.joining(" and "));
        return switch (finding.kind()) {
            case UNEXPLAINED -> UNFINISHED;
            case VARIED ->
                (finding.isVariedPollution()
                                ? "Either of two fixes will do. " + forPollution(finding, fields, isJUnit4) + " Or: "
                                : "")
                        + forVariations(finding.example(), isJUnit4);
            case POLLUTED -> forPollution(finding, fields, isJUnit4);
            case NEEDS_SETUP ->
                (state.isEmpty() ? "Do what the culprit does" : "Set " + fields + " up") + " in "
                        + (isJUnit4 ? "a @Before" : "a @BeforeEach") + " method of each victim's class.";
            case NOT_REPEATABLE ->
                (state.isEmpty() ? "Undo what the first run leaves behind" : "Reset " + fields + " afterwards")
                        + ". If your build never runs a test again in the same JVM, set belljar.hunt.ignore=not-repeatable.";
            case FLAKY -> "Look for time, randomness, threads, or files and servers that outlast a JVM.";
            case ALWAYS_FAILS ->
                state.isEmpty()
                        ? "Mend the test or its code. The hunt has found nothing else to blame."
                        : forVariations(finding.example(), isJUnit4);
        };
    }

    private static String forVariations(Finding.Case example, boolean isJUnit4) {
        return example.variations().all().stream()
                .map(variation -> variation.fix(example.passesWith().named(variation.name()), isJUnit4))
                .collect(Collectors.joining(" "));
    }

    private static String forPollution(Finding finding, String fields, boolean isJUnit4) {
        List<String> state = finding.evidence().state();
        if (state.isEmpty()) {
            return "Debug the replay to see what is left behind, perhaps in a library, a file or a server, and undo that afterwards.";
        }
        if (finding.evidence().basis() == Evidence.Basis.INITIAL_VALUE) {
            return "The class of " + fields
                    + " keeps what it finds at its first use. Have it look each time, or initialise it before the culprit changes anything.";
        }
        if (!isJUnit4 && state.size() == 1 && !Leaf.isStaticField(state.get(0))) {
            String annotation = switch (state.get(0)) {
                case Leaf.LOCALE -> "@WithLocale";
                case Leaf.TIME_ZONE -> "@WithTimeZone";
                default -> "@WithProperty";
            };
            return "Set " + fields + " with " + annotation + ", which restores it afterwards.";
        }
        boolean ofClass = finding.culprits().stream().noneMatch(name -> name.contains("#"));
        String method = isJUnit4 ? (ofClass ? "@AfterClass" : "@After") : (ofClass ? "@AfterAll" : "@AfterEach");
        return "Restore " + fields + " in an " + method + " method of "
                + (finding.culprits().size() == 1 ? "the" : "each")
                + " culprit's class, or reset it before each victim.";
    }
}
