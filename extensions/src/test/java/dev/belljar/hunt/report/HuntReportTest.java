package dev.belljar.hunt.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.running.BuildRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.UniqueId;

class HuntReportTest {

    private static final ShortNames NAMES = new ShortNames(List.of());
    private static final Extent COMPLETE =
            new Extent(List.of(), Optional.empty(), Shard.WHOLE, 12, List.of(), List.of(), List.of());
    private static final Evidence EVIDENCE = new Evidence(
            Evidence.Basis.CHANGE,
            List.of("shop.Log.INSTANCE"),
            List.of(new StateChange(
                    new Leaf("shop.Log.INSTANCE", ".backend"),
                    new LeafValue(1, "\"console\""),
                    new LeafValue(2, "\"<b>\""),
                    StateChange.Phase.TEST)),
            Optional.empty(),
            Optional.of(new Trace.SourceLine("Log.use(Log.java:12)", "LogTest.swaps(LogTest.java:20)")),
            Optional.of(new Trace.SourceLine("Cart.add(Cart.java:7)", "")),
            Set.of(),
            Optional.empty());

    @TempDir
    Path folder;

    @Test
    void aFindingHasItsCulpritFieldLinesVictimsFixAndReplay() {
        assertThat(finding(Finding.Kind.POLLUTED, 7).toFailure().failure()).hasMessage("""
                LogTest#swaps breaks Cart0Test#adds0 and 6 more
                    culprit   LogTest#swaps
                    through   Log.INSTANCE.backend: "console" -> "<b>"
                    written   Log.use(Log.java:12), from LogTest.swaps(LogTest.java:20)
                    read      Cart.add(Cart.java:7)
                    victims   7: Cart0Test#adds0, Cart0Test#adds1, Cart0Test#adds2, Cart0Test#adds3, Cart0Test#adds4
                              and 2 more
                    failure   expected: <1>
                    fix       Restore Log.INSTANCE.backend in an @AfterEach method of the culprit's class, or reset
                              it before each victim.
                    replay    mvn test -Dtest='<x>'""");
    }

    @Test
    void theMessageOfAFailureIsLeftOutIfTheValueIsMasked() {
        StateChange masked = new StateChange(
                Leaf.of("shop.Db.url"), new LeafValue(1, "null"), new LeafValue(2, "***"), StateChange.Phase.TEST);
        Evidence evidence = Evidence.of(Evidence.Basis.CHANGE, List.of("shop.Db.url"), List.of(masked));
        SelectedTest victim = test("shop.A", "a");
        Finding.Case seen = new Finding.Case(
                List.of("shop.B"), victim, "java.lang.AssertionError: but was: <hunter2>", List.of(victim));
        FindingReport report = new FindingReport(
                new Finding(Finding.Kind.POLLUTED, false, evidence, List.of(seen), Finding.Support.CONFIRMED, ""),
                NAMES,
                "");

        assertThat(List.of(
                        report.toFailure().failure().getMessage(),
                        report.toJson(),
                        HuntPage.section(report).toString()))
                .allSatisfy(text -> assertThat(text)
                        .contains("java.lang.AssertionError: ***")
                        .doesNotContain("hunter2"));
    }

    @Test
    void theMostHarmfulComesFirstAndWhatIsNotRepeatableLast() {
        HuntReport report = new HuntReport(
                List.of(
                        finding(Finding.Kind.NOT_REPEATABLE, 9),
                        finding(Finding.Kind.POLLUTED, 1),
                        finding(Finding.Kind.NEEDS_SETUP, 3)),
                Map.of(test("shop.SlowTest", null), "hung for 5 s"),
                List.of(),
                0,
                NAMES,
                COMPLETE);

        assertThat(report.failures())
                .map(ReportedTest::title)
                .containsExactly(
                        "Cart0Test#adds0 and 2 more pass only after LogTest#swaps",
                        "LogTest#swaps breaks Cart0Test#adds0",
                        "SlowTest hung for 5 s",
                        "Cart0Test#adds0 and 8 more fail when they run twice in one JVM");
    }

    @Test
    void theJsonKeepsTheFieldsOfVersionOneInFrontOfTheNewOnes() throws IOException {
        Extent extent = new Extent(
                List.of("methods alone"),
                Optional.of(Duration.ofMinutes(14)),
                new Shard(2, 8),
                12,
                List.of("A note."),
                List.of(),
                List.of("Not tried: much."));

        write(new HuntReport(
                List.of(finding(Finding.Kind.POLLUTED, 1)),
                Map.of(test("shop.SlowTest", null), "hung"),
                List.of(),
                3,
                NAMES,
                extent));

        assertThat(folder.resolve("hunt.json")).content().isEqualToIgnoringWhitespace("""
                {"version": 1, "complete": false, "findings": [{"kind": "polluted", "culprits": ["shop.LogTest#swaps"],
                "victims": ["shop.Cart0Test#adds0"], "state": ["shop.Log.INSTANCE"], "replay": "mvn test -Dtest='<x>'",
                "title": "LogTest#swaps breaks Cart0Test#adds0", "together": false,
                "changes": [{"name": "shop.Log.INSTANCE.backend", "before": "\\"console\\"", "after": "\\"<b>\\""}],
                "written": "Log.use(Log.java:12), from LogTest.swaps(LogTest.java:20)", "read": "Cart.add(Cart.java:7)",
                "failure": "expected: <1>",
                "fix": "Restore Log.INSTANCE.backend in an @AfterEach method of the culprit's class, or reset it before each victim.",
                "cases": [{"culprits": ["shop.LogTest#swaps"], "victim": "shop.Cart0Test#adds0"}], "failsWith": [], "passesWith": [],
                "confirmed": true, "runs": null, "suspects": [], "initialiser": null, "details": {}}],
                "stopped": [{"test": "shop.SlowTest", "reason": "hung"}], "left": ["methods alone"], "forks": 12, "ignored": 3,
                "shard": "2/8", "neededBudget": "14m", "notes": ["A note."], "hunt": "order", "machines": [], "causes": ["order"], "notTried": ["Not tried: much."]}""");
        assertThat(extent.verdict())
                .isEqualTo("Shard 2/8 of the search is not complete: it needs about belljar.hunt.budget=14m.");
        assertThat(folder.resolve("hunt.html"))
                .content()
                .contains("2 findings so far, 3 ignored", extent.verdict(), "SlowTest hung");
    }

    @Test
    void thePageFoldsSevenHundredVictimsAndLosesNone() throws IOException {
        write(new HuntReport(List.of(finding(Finding.Kind.POLLUTED, 700)), Map.of(), List.of(), 0, NAMES, COMPLETE));

        String page = Files.readString(folder.resolve("hunt.html"));
        assertThat(page)
                .contains("The search is complete.", "700 victims", "27 more classes")
                .doesNotContain("<script", "src=", "href=", "url(", " open>");
        assertThat(Pattern.compile("<li><code>adds\\d+</code></li>")
                        .matcher(page)
                        .results())
                .hasSize(700);
    }

    @Test
    void namesAndValuesStayTextOnThePage() throws IOException {
        Finding.Case odd = new Finding.Case(
                List.of("<i>"),
                test("shop.A", "</code><script>\"\t\uD83D\uDE00"),
                "<u>&amp;",
                List.of(test("shop.A", "a")));
        Finding finding =
                new Finding(Finding.Kind.POLLUTED, false, EVIDENCE, List.of(odd), Finding.Support.CONFIRMED, "");

        write(new HuntReport(
                List.of(new FindingReport(finding, NAMES, "<x>")),
                Map.of(test("<s>", null), "hung"),
                List.of(),
                0,
                NAMES,
                COMPLETE));

        assertThat(folder.resolve("hunt.html"))
                .content()
                .doesNotContain("<script", "<i>", "<u>", "<b>", "<x>", "<s>")
                .contains("&#60;/code&#62;&#60;script&#62;&#34;\\t&#128512;", "&#60;u&#62;&#38;amp;");
    }

    @Test
    void aHuntThatIsKilledAfterItsStartLeavesNoEarlierVerdict() throws IOException {
        Path json = Files.writeString(folder.resolve("hunt.json"), "{\"version\": 1, \"complete\": true}");
        Path page = Files.writeString(folder.resolve("hunt.html"), "The search is complete.");

        new HuntFiles(folder, BuildRun.nested(), List.of("order"), Shard.WHOLE, false).start();

        assertThat(json).content().contains("\"complete\": false", "the end of the hunt");
        assertThat(page).content().contains("still running, or was killed").doesNotContain("is complete");
    }

    @Test
    void theBudgetThatIsAskedForExceedsWhatIsSpentAndLeft() {
        assertThat(Extent.budgetFor(Duration.ofMinutes(5), Duration.ofMinutes(3)))
                .hasMinutes(13);
    }

    @Test
    void aHuntThatIsKilledLeavesItsOpenFailuresWithTheirSuspectsAndReplay() {
        SimulatedSuite suite = new SimulatedSuite()
                .add("A", SimulatedSuite.sets("x", 1), SimulatedSuite.NOTHING, SimulatedSuite.needs("x", 0));
        suite.forksAllowed = 1;
        FindingReport open = new FindingReport(suite.search(0).findings().get(0), NAMES, "mvn test");

        new HuntFiles(folder, BuildRun.nested(), List.of("order"), Shard.WHOLE, false)
                .update(new HuntReport(List.of(open), Map.of(), List.of(), 0, NAMES, COMPLETE));

        assertThat(folder.resolve("hunt.json"))
                .content()
                .contains("\"complete\": false", "\"kind\": \"unexplained\"", "\"replay\": \"mvn test\"")
                .contains("\"confirmed\": false, \"runs\": null, \"suspects\": [\"A#t0\", \"A#t1\"]");
        assertThat(open.toFailure().failure()).hasMessage("""
                A#t2 failed, and the hunt has not found the cause yet
                    suspects  2: A#t1, A#t0
                    victim    A#t2
                    failure   failed
                    fix       Debug the replay, or let the hunt finish: raise belljar.hunt.budget, which takes
                              values such as 30m.
                    replay    mvn test""");
    }

    private void write(HuntReport report) {
        assertThat(new HuntFiles(
                                folder,
                                BuildRun.nested(),
                                List.of("order"),
                                report.extent().shard(),
                                false)
                        .finish(report))
                .isEmpty();
    }

    private static FindingReport finding(Finding.Kind kind, int victims) {
        List<Finding.Case> cases = IntStream.range(0, victims)
                .mapToObj(number -> test("shop.Cart" + number / 20 + "Test", "adds" + number))
                .map(victim ->
                        new Finding.Case(List.of("shop.LogTest#swaps"), victim, "expected: <1>", List.of(victim)))
                .toList();
        return new FindingReport(
                new Finding(kind, false, EVIDENCE, cases, Finding.Support.CONFIRMED, ""),
                NAMES,
                "mvn test -Dtest='<x>'");
    }

    private static SelectedTest test(String className, String method) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, method);
    }
}
