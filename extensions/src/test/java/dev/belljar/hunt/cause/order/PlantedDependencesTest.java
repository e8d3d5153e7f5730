package dev.belljar.hunt.cause.order;

import static dev.belljar.hunt.SimulatedSuite.NOTHING;
import static dev.belljar.hunt.SimulatedSuite.needs;
import static dev.belljar.hunt.SimulatedSuite.sets;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedHunt;
import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.SimulatedSuite.Body;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Suites drawn from a seed, in which a few tests depend on each other and most change state to no effect. */
class PlantedDependencesTest {

    private static final int CLASSES = 10;
    private static final int TESTS_IN_A_CLASS = 8;

    private final SimulatedSuite suite = new SimulatedSuite();
    private final Body[][] classes = new Body[CLASSES][TESTS_IN_A_CLASS];
    private final List<String> planted = new ArrayList<>();
    private final Set<String> usersOfFixture = new HashSet<>();
    private Random random;
    private Iterator<Integer> freePlaces;

    @BeforeEach
    void drawSuite(RepetitionInfo seed) {
        random = new Random(seed.getCurrentRepetition() * 7919L);
        List<Integer> places =
                IntStream.range(0, CLASSES * TESTS_IN_A_CLASS).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(places, random);
        freePlaces = places.iterator();
        for (int number = 0; number < CLASSES * TESTS_IN_A_CLASS; number++) {
            classes[number / TESTS_IN_A_CLASS][number % TESTS_IN_A_CLASS] =
                    noise(number).then(noise(number));
        }
        IntStream.range(0, random.nextInt(4)).forEach(this::plantPollution);
        if (random.nextBoolean()) {
            planted.add("needs-setup " + plant(2, () -> sets("ready", 1)) + " "
                    + plant(1 + random.nextInt(2), () -> needs("ready", 1)) + " [ready]");
        }
        if (random.nextBoolean()) {
            Set<String> once = plant(1, () -> state -> state.increment("runs") == 1);
            planted.add("not-repeatable " + once + " " + once + " [runs]");
        }
        if (random.nextBoolean()) {
            plantFirstUse();
        }
        if (random.nextBoolean()) {
            plantChain();
        }
        IntStream.range(0, CLASSES).forEach(number -> suite.add("C" + number, classes[number]));
    }

    @RepeatedTest(60)
    void exactlyThePlantedAreReportedAndEachReplayFails() {
        SimulatedHunt search = suite.search(random.nextLong());

        assertThat(search.findings()).map(this::describe).containsExactlyInAnyOrderElementsOf(planted);
        assertThat(search.left()).isEmpty();
        search.findings().stream()
                .flatMap(finding -> finding.cases().stream())
                .forEach(each -> assertThat(suite.replay(each))
                        .last()
                        .matches(result -> result.failed() && result.test().equals(each.victim())));
    }

    @RepeatedTest(10)
    void aMachineThatIsFiveTimesSlowerTakesTheSameStepsAndABusyOneOnlyGetsLessFar() {
        suite.hunting("all");
        List<Experiment> quiet = experimentsAt(() -> 1);

        assertThat(experimentsAt(() -> 5)).isEqualTo(quiet);
        List<Experiment> busy = experimentsAt(() -> suite.forks < 2 ? 1 : 1 + random.nextInt(40));
        int untilLastStep = (int) IntStream.range(0, busy.size())
                .takeWhile(i -> busy.get(i).equals(quiet.get(i)))
                .count();
        assertThat(busy.subList(untilLastStep, busy.size()))
                .as("what differs")
                .noneMatch(each -> each.probe().equals(Probe.SCAN));
        assertThat(busy.subList(0, untilLastStep)).anyMatch(Experiment::repeats);
    }

    private List<Experiment> experimentsAt(IntSupplier slowness) {
        suite.slowness = slowness;
        suite.search(0);
        return suite.runs.stream().map(ForkRun::experiment).toList();
    }

    @RepeatedTest(30)
    void theShardsTogetherReportExactlyThePlanted() {
        int count = 2 + random.nextInt(4);
        Map<List<String>, List<Finding>> byField = IntStream.rangeClosed(1, count)
                .mapToObj(number -> suite.search(Map.of("belljar.hunt.shard", number + "/" + count)))
                .flatMap(search -> search.findings().stream())
                .collect(Collectors.groupingBy(finding -> finding.evidence().state()));

        assertThat(byField.values())
                .map(parts -> new Finding(
                        parts.get(0).kind(),
                        parts.get(0).together(),
                        parts.get(0).evidence(),
                        parts.stream().flatMap(part -> part.cases().stream()).toList(),
                        Finding.Support.CONFIRMED,
                        ""))
                .map(this::describe)
                .containsExactlyInAnyOrderElementsOf(planted);
    }

    @RepeatedTest(10)
    void noOrderIsTriedThatABuildCouldNotProduceExceptToAskAboutRepeating() {
        suite.search(Map.of("belljar.hunt.ignore", "not-repeatable"));

        assertThat(suite.runs)
                .isNotEmpty()
                .allSatisfy(run -> assertThat(
                                SelectedTest.splitIntoBatches(run.experiment().order()))
                        .map(batch -> batch.get(0).className())
                        .doesNotHaveDuplicates());
    }

    /** A counter, a cache, a toggle, a last value or a lazy singleton, some of them in the objects that are polluted. */
    private Body noise(int test) {
        String owner = (random.nextInt(4) == 0 ? "shared" : "noise") + random.nextInt(3);
        return switch (random.nextInt(6)) {
            case 0 -> state -> state.increment(owner + ".count") > 0;
            case 1 -> sets(owner + ".cache[" + test + "]", 1);
            case 2 -> state -> state.set("toggle" + test % 7, 1 - state.get("toggle" + test % 7));
            case 3 -> sets("last" + test % 5, test);
            case 4 -> sets(owner + ".lazy", 1);
            default -> NOTHING;
        };
    }

    /** The cleaners are many, so that plain orders rarely show it. */
    private void plantPollution(int number) {
        String field = "shared" + number;
        String leaf = field + ".flag";
        Set<String> culprits = plant(1 + random.nextInt(3), () -> sets(leaf, 1 + random.nextInt(2)));
        Body cleansUp = state -> {
            boolean clean = state.get(leaf) == 0;
            return state.set(leaf, 0) && clean;
        };
        Set<String> victims = plant(1 + random.nextInt(3), () -> random.nextBoolean() ? needs(leaf, 0) : cleansUp);
        plant(random.nextInt(14), () -> sets(leaf, 0));
        planted.add("polluted " + culprits + " " + victims + " [" + field + "]");
    }

    /** The culprit restores what it changes, and its many harmless neighbours mostly use the class before it does. */
    private void plantFirstUse() {
        suite.withInitialiser("Config", state -> state.get("mode"));
        Body uses = state -> state.use("Config") >= 0;
        Set<String> culprits = plant(1, () -> sets("mode", 1).then(uses).then(sets("mode", 0)));
        Set<String> victims = plant(1 + random.nextInt(2), () -> state -> state.use("Config") == 0);
        plant(4 + random.nextInt(6), () -> uses);
        plant(1, () -> sets("mode", 2).then(sets("mode", 0)));
        planted.add("polluted " + culprits + " " + victims + " [Config.VALUE, initialiser of Config, mode]");
    }

    /** The pair of culprit and victim passes, since the initialiser then runs last. Each victim needs a first user in another class. */
    private void plantChain() {
        suite.withInitialiser("Fixture", state -> state.set("rows", 5) ? 1 : 0);
        Set<String> culprits = plant(1, () -> sets("rows", 1));
        Set<String> victims =
                plant(1 + random.nextInt(2), () -> state -> state.use("Fixture") == 1 && state.get("rows") == 5);
        usersOfFixture.addAll(victims);
        while (usersOfFixture.stream()
                        .map(name -> name.replaceFirst("#.*", ""))
                        .distinct()
                        .count()
                < 4) {
            usersOfFixture.addAll(plant(1, () -> state -> state.use("Fixture") == 1));
        }
        planted.add("a user of the fixture and " + culprits + " break " + victims + " [rows]");
    }

    /** Any user of the fixture may be the first culprit of a chain. */
    private String describe(Finding finding) {
        boolean isChain = finding.together()
                && finding.cases().stream()
                        .allMatch(each -> each.culprits().size() == 2
                                && usersOfFixture.contains(each.culprits().get(0)));
        return isChain
                ? "a user of the fixture and "
                        + finding.cases().stream()
                                .map(each -> each.culprits().get(1))
                                .distinct()
                                .toList() + " break " + new TreeSet<>(finding.victims()) + " " + finding.state()
                : SimulatedHunt.describe(finding);
    }

    private Set<String> plant(int count, Supplier<Body> body) {
        Set<String> names = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            int place = freePlaces.next();
            Body[] tests = classes[place / TESTS_IN_A_CLASS];
            tests[place % TESTS_IN_A_CLASS] = tests[place % TESTS_IN_A_CLASS].then(body.get());
            names.add("C" + place / TESTS_IN_A_CLASS + "#t" + place % TESTS_IN_A_CLASS);
        }
        return names;
    }
}
