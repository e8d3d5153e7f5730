package dev.belljar.hunt.why;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.failsWith;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.cause.toy.ToyCause;
import dev.belljar.hunt.lab.Agenda;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.record.RecordedJvm;
import dev.belljar.hunt.record.RecordedMachine;
import dev.belljar.hunt.record.RecordedTest;
import dev.belljar.internal.text.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a record becomes an experiment, and what the hunt for one test makes of it. */
class RecordedRunTest {

    private static final String VICTIM = "V#t0";
    private static final String RECORDED = "failed";

    private final SimulatedSuite suite = new SimulatedSuite().hunting("everything");

    @Test
    void whatTheFailureDoesNotNeedIsTakenAway() {
        suite.add("V", state -> state.get("log") == 0 || !state.has("locale=pt-BR"))
                .add("A", sets("noise", 1), sets("log", 1), sets("log", 0))
                .add("B", NOTHING, state -> false);

        SimulatedHunt hunt =
                ask(List.of("locale=pt-BR", "zone=Asia/Tokyo", "processors=4"), "B#t1", "B#t0", "A#t2", "A#t0", "A#t1");

        assertThat(hunt.described()).containsExactly("machine-dependent [A#t1] [V#t0] [locale=pt-BR, log]");
        assertThat(hunt.titles()).containsExactly("V#t0 fails with locale=pt-BR after A#t1");
        assertThat(hunt.left()).isEmpty();
        assertThat(suite.runs.get(0).experiment().summary()).isEqualTo("6 tests with locale=pt-BR, zone=Asia/Tokyo");
    }

    @RepeatedTest(50)
    void aPlantedCulpritIsNamedWithoutASecondRunOfAllTestsWhereAScanSeesIt(RepetitionInfo seed) {
        Random random = new Random(seed.getCurrentRepetition());
        String state = random.nextBoolean() ? "log" : "TABLE";
        int culprit = random.nextInt(40);
        suite.add("V", needs(state, 0));
        IntStream.range(0, 40)
                .forEach(number -> suite.add("C" + number, number == culprit ? sets(state, 1) : sets("noise", number)));
        List<String> order = new ArrayList<>(
                IntStream.range(0, 40).mapToObj(number -> "C" + number + "#t0").toList());
        Collections.shuffle(order, random);

        SimulatedHunt hunt = ask(List.of("processors=2"), order.toArray(String[]::new));

        assertThat(hunt.titles()).containsExactly("C" + culprit + "#t0 breaks V#t0");
        assertThat(suite.runs)
                .filteredOn(run -> run.results().size() > (state.equals("log") ? 2 : 21))
                .hasSize(1);
    }

    @Test
    void anotherFailureOnTheWayIsNotTakenForTheRecordedOne() {
        suite.add("V", state -> {
                    assertThat(state.get("other"))
                            .withFailMessage("another way")
                            .isZero();
                    return state.get("log") == 0;
                })
                .add("A", sets("log", 1), sets("other", 0))
                .add("B", sets("other", 1));

        assertThat(ask(List.of(), "B#t0", "A#t0", "A#t1").titles()).containsExactly("A#t0 breaks V#t0");
    }

    @Test
    void aTestThatFailsOnlyInAnotherWayGetsNoFindingAndTheLabKeepsThatFailure() {
        suite.add("V", state -> {
            throw new AssertionError("another way");
        });

        SimulatedHunt hunt = ask(List.of());

        assertThat(hunt.findings()).isEmpty();
        assertThat(hunt.lab().otherFailure())
                .map(failure -> failure.result().message())
                .contains("another way");
    }

    @Test
    void aTestThatLackedItsSetUpGetsIt() {
        suite.add("A", sets("ready", 1)).add("V", needs("ready", 1));

        assertThat(ask(List.of()).described()).containsExactly("needs-setup [A#t0] [V#t0] [ready]");
    }

    @Test
    void aRecordFromAnotherCommitIsUsedAsFarAsItGoes() {
        suite.add("V", NOTHING).add("A", NOTHING);

        RecordedRun.Remake remake = remake(List.of(), "Gone#a", "A#t0", "A#renamed");

        assertThat(remake.experiment().order()).map(SelectedTest::name).containsExactly("A#t0", VICTIM);
        assertThat(remake.notes())
                .containsExactly("The record has earlier tests that are not here: Gone#a, A#renamed.");
        assertThat(remake.advice()).startsWith("Check out the commit of that run.");
        assertThat(remake.differences())
                .anyMatch(text -> text.startsWith("the JDK: 99 there, "))
                .anyMatch(text -> text.startsWith("the operating system: Plan 9 there, "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-javaagent:x.jar", "locale=tr -javaagent:x.jar", "zone=UTC\" \"-Dx=y", "charset=../x",
                        "processors=2 -Xint", "temp-folder=/etc",
                "line-separator=\n-Dx", "options=1-2", "identity-hash=other", "locale=tr,zone=UTC", "=", ""
            })
    void aFactorCanAddNoOptionAndNoPath(String factor) {
        suite.add("V", NOTHING);

        RecordedRun.Remake remake = remake(List.of(factor));

        assertThat(remake.experiment().variations()).isEqualTo(Variations.NONE);
        assertThat(remake.notes())
                .containsExactly(
                        "The record has factors that this machine cannot imitate: " + Text.quote(factor) + ".");
    }

    @Test
    void aSkippedTestIsLeftOutAndAClassWhoseSetUpFailedIsNot() {
        suite.add("V", NOTHING).add("A", NOTHING, NOTHING).add("Broken", NOTHING, NOTHING);
        RecordedTest failed = test(VICTIM, 0, 0, true);
        List<RecordedTest> tests = List.of(
                new RecordedTest("A#t0", "", 0, 0, RecordedTest.Result.SKIPPED, Optional.empty()),
                new RecordedTest("A#t1", "", 0, 0, RecordedTest.Result.ABORTED, Optional.empty()),
                test("A", 0, 0, true),
                test("Broken", 0, 0, true),
                failed);

        RecordedRun.Remake remake = remake(new RecordedRun(new RecordedJvm(machine(List.of(), false), tests), failed));

        assertThat(remake.experiment().order()).map(SelectedTest::name).containsExactly("A#t1", "Broken#t0", VICTIM);
        assertThat(remake.notes()).isEmpty();
    }

    @Test
    void aCauseThatTheRecordedRunLackedIsToldFromOneThatItHad() {
        suite.add("V", needs("log", 0)).add("A", sets("log", 1));

        Finding finding = ask(List.of()).findings().get(0);

        assertThat(remake(List.of()).hasCauseOf(finding)).isFalse();
        assertThat(remake(List.of(), "A#t0").hasCauseOf(finding)).isTrue();
    }

    @Test
    void aTestThatFailsInItsDeclaredOrderIsNotSaidToFailAlone() {
        assertThat(suite.add("Ordered", sets("log", 1), needs("log", 0))
                        .search(0)
                        .titles())
                .containsExactly("Ordered#t1 fails in the order that its class declares, and passed in no run");
    }

    @Test
    void inAParallelRunTheTestsBesideItRunFirstAndAreNamed() {
        suite.add("V", NOTHING, NOTHING).add("A", NOTHING).add("B", NOTHING, NOTHING);
        RecordedTest failed = test(VICTIM, 10, 10, true);
        RecordedJvm jvm = new RecordedJvm(
                machine(List.of(), true),
                List.of(
                        test("V#t1", 0, 10, false),
                        test("A#t0", 5, 6, false),
                        failed,
                        test("B#t0", 19, 5, false),
                        test("B#t1", 20, 5, false)));

        RecordedRun.Remake remake = remake(new RecordedRun(jvm, failed));

        assertThat(remake.experiment().order()).map(SelectedTest::name).containsExactly("A#t0", "B#t0", "V#t1", VICTIM);
        assertThat(remake.differences())
                .contains(
                        "parallel execution: it ran beside A#t0, B#t0, and the hunt overlaps just two tests at a time");
    }

    @Test
    void withoutARecordTheCausesThatNeedNoOtherTestComeFirstAndRunNone() {
        suite.add("A", NOTHING, state -> false).add("V", failsWith("locale=tr-TR"));

        assertThat(askWithoutRecord().described()).containsExactly("machine-dependent [] [V#t0] [locale=tr-TR]");
        assertThat(suite.runs).allMatch(run -> run.results().size() == 1);
    }

    @Test
    void aLaterCauseJoinsInByItself() {
        suite.add("A", NOTHING).add("V", state -> !ToyCause.isOn(5, state.property(ToyCause.PROPERTY)));

        assertThat(askWithoutRecord().described()).containsExactly("option-dependent [] [V#t0] [options=5-5]");
    }

    @Test
    void withoutARecordACulpritIsFoundThatItsOwnClassCleansUpAfter() {
        suite.add("V", needs("log", 0), needs("log", 0)).add("A", sets("log", 0), sets("log", 1), sets("log", 0));

        assertThat(askWithoutRecord().described()).containsExactly("polluted [A#t1] [V#t0] [log]");
    }

    @Test
    void aTestThatNeverFailsGetsEveryStepAndNoFindingWhateverTheOthersDo() {
        suite.add("A", state -> false, sets("EXIT", 1)).add("V", NOTHING).add("B", failsWith("locale=tr-TR"));

        SimulatedHunt hunt = ask(List.of(), "A#t0");

        assertThat(hunt.findings()).isEmpty();
        assertThat(hunt.left()).isEmpty();
        assertThat(hunt.agenda().taken())
                .containsSubsequence("the recorded run", "this machine", "all options", "reversed order");
    }

    private SimulatedHunt ask(List<String> factors, String... earlier) {
        Experiment experiment = remake(factors, earlier).experiment();
        return suite.search(
                Map.of(), focus(), (lab, causes) -> Agenda.forVictims(lab, causes, Optional.of(experiment)));
    }

    private SimulatedHunt askWithoutRecord() {
        return suite.search(Map.of(), focus(), (lab, causes) -> Agenda.forVictims(lab, causes, Optional.empty()));
    }

    private RecordedRun.Remake remake(List<String> factors, String... earlier) {
        RecordedTest failed = test(VICTIM, 0, 0, true);
        List<RecordedTest> tests = Stream.concat(
                        Stream.of(earlier).map(name -> test(name, 0, 0, false)), Stream.of(failed))
                .toList();
        return remake(new RecordedRun(new RecordedJvm(machine(factors, false), tests), failed));
    }

    private RecordedRun.Remake remake(RecordedRun run) {
        return run.remake(focus(), suite.orders(), suite.causes(), SimulatedSuite.HOME.texts(), 0);
    }

    private Focus focus() {
        return new Focus(
                suite.orders().normal().stream()
                        .filter(test -> test.name().equals(VICTIM))
                        .toList(),
                RECORDED::equals,
                Optional.empty());
    }

    private static RecordedMachine machine(List<String> factors, boolean parallel) {
        return new RecordedMachine(Instant.EPOCH, "99", "Plan 9", factors, Map.of(), parallel);
    }

    private static RecordedTest test(String name, long start, long millis, boolean failed) {
        return new RecordedTest(
                name,
                "",
                start,
                millis,
                failed ? RecordedTest.Result.FAILED : RecordedTest.Result.PASSED,
                Optional.empty());
    }
}
