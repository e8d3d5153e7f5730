package dev.belljar.hunt.cause.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.ThreadedSuite;
import dev.belljar.hunt.ThreadedSuite.Script;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.threads.Point;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimingSearchTest {

    private final ThreadedSuite suite = new ThreadedSuite();

    @ParameterizedTest
    @CsvSource({"1, 5 ms", "20, 20 ms", "21, 50 ms", "300, 500 ms", "1000, 1 s"})
    void aFindingHasTheShortestPauseThatFails(int margin, String shown) {
        suite.add("A", waits("Mailer.send", margin));

        assertThat(suite.hunt("timing").titles()).containsExactly("A#t0 fails if one thread pauses for " + shown);
    }

    @Test
    void aTestThatWaitsLongerThanTheLimitIsSoundHoweverManyTasksItHas() {
        suite.add(
                "A",
                test -> IntStream.range(0, 8)
                                .mapToLong(task -> test.delayIn("Mailer.send"))
                                .sum()
                        <= 1000);

        assertThat(suite.hunt("timing").findings()).isEmpty();
        assertThat(suite.hunt(Map.of("belljar.hunt", "timing", "belljar.hunt.pause", "2s"), Focus.ALL)
                        .titles())
                .containsExactly("A#t0 fails if one thread pauses for 2 s");
    }

    @Test
    void testsWithoutThreadsRunOnce() {
        suite.add("A", test -> true, test -> true).add("B", waits("Mailer.send", 5000));

        suite.hunt("timing");

        assertThat(suite.runs.stream().flatMap(run -> run.results().stream()))
                .filteredOn(result -> result.test().className().equals("A"))
                .hasSize(2);
    }

    @Test
    void testsWithOneFaultBecomeOneFindingThatTheNarrowestLeads() {
        suite.add("A", waits("Mailer.send", 100), waits("Mailer.send", 10), waits("Printer.print", 10));

        SimulatedHunt hunt = suite.hunt("timing");

        assertThat(hunt.titles())
                .containsExactlyInAnyOrder(
                        "A#t1 and 1 more fail if one thread pauses for 10 ms",
                        "A#t2 fails if one thread pauses for 10 ms");
    }

    @Test
    void victimsShareTheJvmsOfTheirConfirmation() {
        IntStream.range(0, 10).forEach(number -> suite.add("C" + number, waits("C" + number + ".test", 20)));

        assertThat(suite.hunt("timing").findings()).hasSize(10).allMatch(Finding::namesCause);
        assertThat(suite.runs).hasSizeLessThan(30);
    }

    @Test
    void aLatePointThatTestsShareIsFoundThroughOneAndThenTriedOnAll() {
        Script script =
                test -> IntStream.range(0, 40).allMatch(point -> test.delayIn("Server.m" + point) < 5 || point != 37);
        suite.add("A", Collections.nCopies(20, script).toArray(Script[]::new));

        assertThat(suite.hunt("timing").findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.victims()).hasSize(20));
    }

    @Test
    void theLastRoundOfALoopIsPausedBeforeThoseInTheMiddle() {
        suite.add("A", test -> IntStream.range(0, 5).allMatch(round -> test.delayIn("Server.greet") < 5 || round == 0));

        assertThat(suite.hunt("timing").findings().get(0).state())
                .singleElement()
                .asString()
                .endsWith("Server.greet:5");
    }

    @Test
    void aLateSetUpHasAllVictimsThatMindItWhenTheyRunFirst() {
        Script needsServer = test -> test.delayOfSetUp("Server.start") < 20;
        Script needsNone = test -> test.delayOfSetUp("Server.start") >= 0;
        Script needsEarlierTest = test -> test.delayOfSetUp("Server.start") >= 0 && test.get("READY") == 1;
        suite.add(
                "A", needsServer, needsNone, needsServer, test -> test.set("READY", 1), needsEarlierTest, needsServer);

        assertThat(suite.hunt("timing").findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.victims()).containsExactly("A#t0", "A#t2", "A#t5"));
    }

    @Test
    void aFurtherVictimThatFailsInItsOwnWayHasToDoSoAgain() {
        AtomicInteger timesFirst = new AtomicInteger();
        suite.add(
                "A",
                test -> test.delayOfSetUp("Server.start") < 20,
                test -> test.delayOfSetUp("Server.start") < 20 || test.fail("refused"),
                test -> test.delayOfSetUp("Server.start") < 20
                        || timesFirst.incrementAndGet() > 1
                        || test.fail("by chance"));

        assertThat(suite.hunt("timing").findings().get(0).victims()).containsExactly("A#t0", "A#t1");
    }

    @Test
    void victimsOfASetUpComeBeforeFurtherPauses() {
        Script manyPoints = test -> IntStream.range(0, 200).allMatch(point -> test.delayIn("Busy.m" + point) >= 0);
        Script needsServer = test -> test.delayOfSetUp("Server.load") >= 0
                && test.delayOfSetUp("Server.start") < 20
                && manyPoints.test(test);
        suite.add("A", needsServer, needsServer).add("B", manyPoints, manyPoints);

        SimulatedHunt hunt = suite.hunt("timing");

        assertThat(hunt.findings().get(0).victims()).containsExactly("A#t0", "A#t1");
        assertThat(hunt.notes())
                .singleElement()
                .asString()
                .contains("Not tried, to save time", "pauses, in B#t0, B#t1.");
    }

    @Test
    void victimsOfASetUpForWhichNoTimeIsLeftAreNamed() {
        Script needsServer = test -> test.delayOfSetUp("Server.start") < 500;
        suite.add("A", Collections.nCopies(400, needsServer).toArray(Script[]::new));

        SimulatedHunt hunt = suite.hunt("timing");

        int left = 400 - hunt.findings().get(0).victims().size();
        assertThat(left).isBetween(1, 390);
        assertThat(hunt.notes()).singleElement().asString().startsWith("Not tried, to save time: " + left + " of ");
    }

    @Test
    void aLargeSuiteEndsInTimeAndSaysWhatIsLeft() {
        IntStream.range(0, 200)
                .forEach(type -> suite.add(
                        "C" + type,
                        test -> IntStream.range(0, 20)
                                .allMatch(point -> test.delayIn("C" + type + ".m" + point) >= 0)));

        SimulatedHunt hunt = suite.hunt("timing");

        assertThat(suite.runs.stream().map(ForkRun::time).reduce(Duration.ZERO, Duration::plus))
                .isLessThan(suite.runs.get(0).time().multipliedBy(10).plusMinutes(2));
        assertThat(hunt.notes())
                .singleElement()
                .asString()
                .matches("Not tried, to save time: \\d+ of \\d+ pauses, in C0#t0, .*");
        assertThat(suite.progress)
                .filteredOn(line -> line.startsWith("[3/4, "))
                .map(line -> line.substring("[3/4, ".length(), line.indexOf(" left]")))
                .as("the time that is left")
                .hasSizeGreaterThan(2)
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.reverseOrder());
    }

    @Test
    void aSuspectIsAFindingWhereverTheBudgetEnds() {
        suite.add("A", waits("Mailer.send", 20));
        for (int runs = 2; runs < 14; runs++) {
            suite.runsAllowed = runs;

            assertThat(suite.hunt("timing").findings())
                    .singleElement()
                    .satisfies(finding -> assertThat(finding.victims()).containsExactly("A#t0"));
        }
    }

    @Test
    void aNarrowMarginExplainsATestThatAlsoFailsByItself() {
        Random chance = new Random(1);
        suite.add("A", test -> test.delayIn("Mailer.send") < 5 && chance.nextInt(5) > 0);

        List<List<String>> labels = IntStream.range(0, 200)
                .mapToObj(number -> (number % 2 == 0 ? suite.hunt("timing") : suite.why("A#t0", null))
                        .findings().stream().map(Finding::label).toList())
                .toList();

        assertThat(labels).filteredOn(List.of("timing-dependent")::equals).hasSizeGreaterThan(180);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 5, 8})
    void noPauseIsBlamedForACoinFlip(int failuresInTen) {
        Random chance = new Random(failuresInTen);
        suite.add(
                "A",
                test -> test.delayIn("Mailer.send") + test.delayIn("Printer.print") >= 0
                        && chance.nextInt(10) >= failuresInTen);

        assertThat(IntStream.range(0, 500)
                        .filter(number ->
                                suite.hunt("timing").findings().stream().anyMatch(Finding::namesCause))
                        .count())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void aTestThatOnlyLacksItsSetUpIsNotBlamedOnAPause() {
        suite.add(
                "A", test -> test.set("READY", 1), test -> test.delayIn("Mailer.send") >= 0 && test.get("READY") == 1);

        assertThat(suite.hunt("timing").described()).containsExactly("needs-setup [A#t0] [A#t1] []");
    }

    @Test
    void anyMethodGivesAPauseThatIsReadBackAndNeedsNoQuoting() {
        Random random = new Random(7);
        for (int i = 0; i < 1000; i++) {
            String method = random.ints(1 + random.nextInt(8), 1, 0x3000)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
            Point.Kind kind = List.of(Point.Kind.values()).get(random.nextInt(Point.Kind.values().length));
            PauseVariation pause = PauseVariation.of(
                    new Point(
                            kind,
                            Point.methodName("shop.Cart$1", method),
                            1 + random.nextInt(64),
                            random.nextBoolean()),
                    500L * random.nextInt(5));

            assertThat(pause.toString()).matches("pause=[\\w.@:-]+");
            assertThat(PauseVariation.parse(pause.toString().substring("pause=".length())))
                    .isEqualTo(pause);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1s", "1m@start:A.b:1", "1s@begin:A.b:1", "1s@start:A.b:0", "99999999999s@start:A.b:1"})
    void aPauseThatCannotBeReadIsRejectedWithAnExample(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PauseVariation.parse(text))
                .withMessageContaining("500ms@start:Mailer.send:1");
    }

    @ParameterizedTest
    @CsvSource({"0s, 500ms", "soon, 500ms", "1.5s, 500ms", "40s, Raise belljar.hunt.timeout"})
    void aBadLimitIsRejectedWithItsFix(String limit, String fix) {
        assertThatThrownBy(() -> ThreadedSuite.settings(Map.of("belljar.hunt.pause", limit)))
                .hasMessageContainingAll("belljar.hunt.pause", limit, fix);
    }

    private static Script waits(String method, int millis) {
        return test -> test.delayIn(method) < millis;
    }
}
