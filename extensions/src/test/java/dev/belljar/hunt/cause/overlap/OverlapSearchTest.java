package dev.belljar.hunt.cause.overlap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.ThreadedSuite;
import dev.belljar.hunt.ThreadedSuite.Script;
import dev.belljar.hunt.model.Details;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.state.Probe;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.support.hierarchical.ExclusiveResource.LockMode;

class OverlapSearchTest {

    private final ThreadedSuite suite = new ThreadedSuite();

    @Test
    void aReaderFailsOnAValueThatTheWriterRestores() {
        suite.add("A", borrows("mode", 1)).add("B", needsZero("mode"), test -> true);

        SimulatedHunt hunt = suite.hunt("overlap");

        assertThat(hunt.described()).containsExactly("cannot-overlap [A#t0] [B#t0] [mode]");
        assertThat(hunt.titles()).containsExactly("B#t0 fails when it overlaps with A#t0");
        assertThat(annotationsOf(hunt))
                .containsExactly(
                        "@ResourceLock(\"mode\") to A#t0",
                        "@ResourceLock(value = \"mode\", mode = ResourceAccessMode.READ) to B#t0");
    }

    @Test
    void theHeldTestMayBeTheVictimOfOneAmongMany() {
        Script harmless = test -> test.get("mode") >= 0;
        suite.add("A", borrows("mode", 1))
                .add("B", Collections.nCopies(9, harmless).toArray(Script[]::new))
                .add("C", test -> test.get("mode") == 0 || test.set("mode", 0));

        assertThat(suite.hunt("overlap").described()).containsExactly("cannot-overlap [C#t0] [A#t0] [mode]");
    }

    @Test
    void oneFindingCoversAllTestsThatShareTheState() {
        suite.add("A", borrows("mode", 1), borrows("mode", 2), borrows("mode", 3))
                .add("B", borrows("mode", 4))
                .add("C", borrows("size", 1), needsZero("size"));

        assertThat(annotationsOf(suite.hunt("overlap")))
                .containsExactly(
                        "@ResourceLock(\"mode\") to A, B#t0",
                        "@ResourceLock(\"size\") to C#t0",
                        "@ResourceLock(value = \"size\", mode = ResourceAccessMode.READ) to C#t1");
    }

    @Test
    void locksThatTestsHaveAlreadyAreNotAskedForAgain() {
        suite.add("A", borrows("mode", 1)).add("B", needsZero("mode"), needsZero("mode"));
        suite.lock("A#t0", "mode", LockMode.READ_WRITE).lock("B#t0", "mode", LockMode.READ);

        assertThat(annotationsOf(suite.hunt("overlap")))
                .containsExactly("@ResourceLock(value = \"mode\", mode = ResourceAccessMode.READ) to B#t1");
    }

    @Test
    void aWriterThatOnlyHasTheLockToReadIsAskedForTheOther() {
        suite.add("A", borrows("mode", 1)).add("B", needsZero("mode"));
        suite.lock("A#t0", "mode", LockMode.READ).lock("B#t0", "mode", LockMode.READ);

        assertThat(annotationsOf(suite.hunt("overlap"))).containsExactly("@ResourceLock(\"mode\") to A#t0");
    }

    @Test
    void junitsKeyIsUsedIfATestHasItAlready() {
        suite.add("A", borrows("the default locale", 1)).add("B", needsZero("the default locale"));
        suite.lock("A#t0", Resources.LOCALE, LockMode.READ_WRITE);

        assertThat(annotationsOf(suite.hunt("overlap")))
                .containsExactly(
                        "@ResourceLock(value = \"java.util.Locale.default\", mode = ResourceAccessMode.READ) to B#t0");
    }

    @Test
    void aWriterWithManyReadersIsIsolated() {
        suite.add("A", borrows("mode", 1));
        IntStream.range(0, 100)
                .forEach(number -> suite.add("C" + number, test -> test.get("mode") == 0 || number != 90));

        SimulatedHunt hunt = suite.hunt("overlap");

        assertThat(hunt.described()).containsExactly("cannot-overlap [A#t0] [C90#t0] [mode]");
        assertThat(annotationsOf(hunt)).containsExactly("@Isolated to A");
    }

    @Test
    void aCacheIsNoFinding() {
        Script uses = test -> test.set("cache", test.get("cache") + 1) && test.get("cache") > 0;
        suite.add("A", uses, uses).add("B", uses);

        SimulatedHunt hunt = suite.hunt("overlap");

        assertThat(hunt.findings()).isEmpty();
        assertThat(suite.runs).hasSizeGreaterThan(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"early", "other"})
    void harmlessStateThatChangesAlongIsNotNamed(String harmless) {
        suite.add(
                        "A",
                        test -> test.set("mode", 1)
                                && test.set(harmless, 1)
                                && test.set(harmless, 0)
                                && test.set("mode", 0))
                .add("B", test -> test.get(harmless) >= 0 && test.get("mode") == 0);

        assertThat(suite.hunt("overlap").described()).containsExactly("cannot-overlap [A#t0] [B#t0] [mode]");
    }

    @Test
    void whereTheStateIsHiddenNoneIsNamed() {
        suite.add(
                        "A",
                        test -> test.set("HIDDEN", 1)
                                && test.set("log", 1)
                                && test.set("log", 0)
                                && test.set("HIDDEN", 0))
                .add("B", test -> test.get("log") >= 0 && test.get("HIDDEN") == 0);

        SimulatedHunt hunt = suite.hunt("overlap");

        assertThat(hunt.described()).containsExactly("cannot-overlap [A#t0] [B#t0] []");
        assertThat(annotationsOf(hunt)).containsExactly("@Isolated to A");
    }

    @Test
    void anEarlierHoldThatFailsOnlyNowAndThenIsPassedOver() {
        AtomicInteger earlyRuns = new AtomicInteger();
        suite.add("A", test -> test.set("STARTED", 1) && borrows("mode", 1).test(test) && test.set("STARTED", 0))
                .add(
                        "B",
                        test -> test.get("mode") == 0
                                && (test.get("STARTED") == 0 || earlyRuns.getAndIncrement() % 3 > 0));

        assertThat(suite.hunt("overlap").described()).containsExactly("cannot-overlap [A#t0] [B#t0] [mode]");
    }

    @Test
    void aLaterChangeIsTriedIfTheFirstIsHarmless() {
        suite.add("A", test -> test.set("mode", 1) && test.set("mode", 2) && test.set("mode", 0))
                .add("B", test -> test.get("mode") < 2);

        assertThat(suite.hunt("overlap").described()).containsExactly("cannot-overlap [A#t0] [B#t0] [mode]");
    }

    @Test
    void pollutionIsNotCalledAnOverlapSinceNoLockWouldHelp() {
        suite.add("A", needsZero("mode")).add("B", test -> test.set("mode", 1) && test.get("mode") == 1);

        SimulatedHunt hunt = suite.hunt("overlap");

        assertThat(hunt.findings()).isEmpty();
        assertThat(hunt.notes())
                .singleElement()
                .asString()
                .contains("A#t0", "no test beside them", "belljar.hunt=order");
    }

    @Test
    void noOverlapIsBlamedForACoinFlip() {
        Random chance = new Random(3);
        suite.add("A", borrows("mode", 1)).add("B", test -> test.get("mode") >= 0 && chance.nextBoolean());

        assertThat(IntStream.range(0, 2000)
                        .filter(number ->
                                suite.hunt("overlap").findings().stream().anyMatch(Finding::namesCause))
                        .count())
                .isLessThanOrEqualTo(8);
    }

    @Test
    void theQuestionWhyTriesTheTestsThatRanBeside() {
        suite.add("A", borrows("mode", 1)).add("B", borrows("mode", 2)).add("V", needsZero("mode"));

        assertThat(suite.why("V#t0", List.of("B#t0")).described())
                .containsExactly("cannot-overlap [B#t0] [V#t0] [mode]");
        assertThat(suite.runs)
                .as("no other cause is tried first")
                .noneMatch(run -> run.experiment().probe().equals(Probe.THREADS));
        assertThat(suite.why("V#t0", List.of()).findings()).isEmpty();
    }

    @Test
    void anOverlapCountsAlsoIfItFailsOtherwiseThanRecorded() {
        suite.add("A", borrows("mode", 1)).add("V", test -> test.get("mode") == 0 || test.fail("was 1"));

        assertThat(suite.why("V#t0", List.of("A#t0"), "was 2"::equals).described())
                .containsExactly("cannot-overlap [A#t0] [V#t0] [mode]");
    }

    @Test
    void theLastChangeIsCountedWithNoOtherTestInTheWay() {
        Script fills =
                test -> IntStream.rangeClosed(1, 5).allMatch(row -> test.set("rows", Math.max(row, test.get("rows"))))
                        && test.get("rows") > 0;
        suite.add("A", fills).add("B", test -> test.set("rows", test.get("rows") == 5 ? 0 : 3));

        assertThat(suite.why("A#t0", List.of("B#t0")).described())
                .containsExactly("cannot-overlap [B#t0] [A#t0] [rows]");
        assertThat(suite.progress)
                .filteredOn(line -> line.contains("holding"))
                .allMatch(line -> line.endsWith("holding A#t0"));
    }

    @Test
    void stateThatATestFillsBitByBitIsNamedAlthoughAHoldAtOtherStateFailsFirst() {
        suite.add(
                        "A",
                        test -> test.set("rows", 1)
                                && test.set("rows", 2)
                                && test.set("rows", 3)
                                && test.set("log", 1)
                                && test.set("log", 0)
                                && test.get("rows") == 3)
                .add(
                        "B",
                        test -> test.get("log") >= 0 && test.set("rows", test.get("rows") == 3 ? 0 : test.get("rows")));

        assertThat(suite.hunt("overlap").described()).containsExactly("cannot-overlap [B#t0] [A#t0] [rows]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0@a:1", "1@a", "1@a b:1", "99999999999@a:1"})
    void aHoldThatCannotBeReadIsRejectedWithAnExample(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HoldVariation.parse(text))
                .withMessageContaining("1@shop.Log.backend:1");
    }

    private static Script borrows(String field, int value) {
        return test -> test.set(field, value) && test.get(field) == value && test.set(field, 0);
    }

    private static Script needsZero(String field) {
        return test -> test.get(field) == 0;
    }

    private static List<String> annotationsOf(SimulatedHunt hunt) {
        return hunt.findings().stream()
                .flatMap(finding -> finding.evidence().details().orElseThrow().rows().stream())
                .map(Details.Row::text)
                .filter(text -> text.startsWith("@"))
                .toList();
    }
}
