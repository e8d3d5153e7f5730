package dev.belljar.hunt.why;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Focus;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.record.RecordedFailure;
import dev.belljar.hunt.record.RecordedJvm;
import dev.belljar.hunt.record.RecordedMachine;
import dev.belljar.hunt.record.RecordedTest;
import dev.belljar.internal.config.RootSeed;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The first failure of a test in a record, with the JVM in which it happened. */
public record RecordedRun(RecordedJvm jvm, RecordedTest test) {

    /**
     * The run as far as it can be made again here.
     *
     * @param notes a sentence for each part of the record that had to be left out
     * @param differences all that still differs, as nouns
     * @param advice what to do if it does not fail
     */
    public record Remake(Experiment experiment, List<String> notes, List<String> differences, String advice) {

        /** Whether all that the finding blames was there in the recorded run. What chance can do, no record rules out. */
        public boolean hasCauseOf(Finding finding) {
            return experiment.order().containsAll(finding.example().replay())
                    && (experiment.variations().includes(finding.example().failsWith())
                            || finding.example().failsWith().provoke());
        }
    }

    private static final int MOST_NAMES = 3;

    /** A failure of a class's own code counts for all its tests. */
    static Optional<RecordedRun> find(List<RecordedJvm> jvms, List<SelectedTest> tests) {
        return jvms.stream()
                .flatMap(jvm ->
                        jvm.tests().stream().filter(RecordedTest::failed).map(test -> new RecordedRun(jvm, test)))
                .filter(run -> !run.victimsAmong(tests).isEmpty())
                .findFirst();
    }

    public Optional<RecordedFailure> failure() {
        return test.failure();
    }

    /**
     * Plans the run with the recorded order, factors and seed.
     *
     * @param factorsHere what a record would keep of this JVM. The record can change only these, and only to values that their causes accept
     */
    public Remake remake(Focus focus, TestOrders orders, List<Cause> causes, List<String> factorsHere, long seedHere) {
        Map<String, List<SelectedTest>> byName = orders.normal().stream()
                .collect(Collectors.groupingBy(SelectedTest::name, HashMap::new, Collectors.toList()));
        // Any of its tests makes a class run its set-up.
        Set<String> broken = jvm.brokenClasses();
        broken.forEach(type -> orders.normal().stream()
                .filter(each -> TestNames.isIn(each, type))
                .findFirst()
                .ifPresent(first -> byName.put(type, List.of(first))));
        List<String> earlier = jvm.before(test).stream()
                .filter(each -> !each.isClass() || broken.contains(each.name()))
                .map(RecordedTest::name)
                .distinct()
                .toList();
        List<String> gone =
                earlier.stream().filter(name -> !byName.containsKey(name)).toList();
        List<SelectedTest> order = focus.after(
                earlier.stream()
                        .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                        .toList(),
                orders);

        Map<String, Variation> variations = new LinkedHashMap<>();
        List<String> unusable = new ArrayList<>();
        for (String factor : jvm.machine().factors()) {
            if (!factorsHere.contains(factor)) {
                imitate(factor, causes, factorsHere)
                        .ifPresentOrElse(each -> variations.putIfAbsent(each.name(), each), () -> unusable.add(factor));
            }
        }
        Optional.ofNullable(jvm.machine().seeds().get(RootSeed.SETTING))
                .filter(seed -> seed != seedHere)
                .map(Seed::new)
                .ifPresent(seed -> variations.put(seed.name(), seed));

        List<String> leftOut = new ArrayList<>();
        if (!gone.isEmpty()) {
            leftOut.add("earlier tests that are not here: " + listed(gone));
        }
        if (!unusable.isEmpty()) {
            leftOut.add("factors that this machine cannot imitate: " + Listing.of(unusable, Text::quote));
        }
        return new Remake(
                Experiment.plain(order).with(Variations.of(variations.values())),
                leftOut.stream().map(part -> "The record has " + part + ".").toList(),
                Stream.concat(differencesOfMachine().stream(), leftOut.stream()).toList(),
                advice(!gone.isEmpty()));
    }

    /** Where the class has failed, one of its tests will do. */
    List<SelectedTest> victimsAmong(List<SelectedTest> tests) {
        List<SelectedTest> named =
                tests.stream().filter(each -> each.name().equals(test.name())).toList();
        return named.isEmpty()
                ? tests.stream()
                        .filter(each -> TestNames.isIn(each, test.name()))
                        .limit(1)
                        .toList()
                : named;
    }

    List<SelectedTest> besideAmong(List<SelectedTest> tests) {
        Set<String> names = jvm.beside(test).stream().map(RecordedTest::name).collect(Collectors.toSet());
        return tests.stream().filter(each -> names.contains(each.name())).toList();
    }

    private String advice(boolean testsAreGone) {
        if (testsAreGone) {
            return "Check out the commit of that run. If tests were only renamed, leave out any filter such as -Dtest or --tests.";
        }
        return jvm.beside(test).isEmpty()
                ? "Run the same command on a machine like the recorded one, such as in its CI job."
                : "Add @Isolated to its class. If it then stops failing, look for state that it shares with the tests beside it.";
    }

    private List<String> differencesOfMachine() {
        RecordedMachine machine = jvm.machine();
        List<String> differences = new ArrayList<>();
        if (!machine.jdk().equals(RecordedMachine.thisJdk())) {
            differences.add(
                    "the JDK: " + Text.escape(machine.jdk() + " there, " + RecordedMachine.thisJdk()) + " here");
        }
        if (!machine.os().equals(RecordedMachine.thisOs())) {
            differences.add("the operating system: " + Text.escape(machine.os() + " there, " + RecordedMachine.thisOs())
                    + " here");
        }
        List<String> beside =
                jvm.beside(test).stream().map(RecordedTest::name).distinct().toList();
        if (!beside.isEmpty()) {
            differences.add("parallel execution: it ran beside " + listed(beside)
                    + ", and the hunt overlaps just two tests at a time");
        }
        differences.add("the date: that run began at " + machine.started());
        differences.add("what no record has: the machine's speed and load, its variables, files and servers");
        return differences;
    }

    private static Optional<Variation> imitate(String factor, List<Cause> causes, List<String> factorsHere) {
        String name = factor.substring(0, factor.indexOf('=') + 1);
        if (name.isEmpty() || factorsHere.stream().noneMatch(here -> here.startsWith(name))) {
            return Optional.empty();
        }
        try {
            return Optional.of(Cause.vocabularyOf(causes).parseVariation(factor))
                    .filter(variation -> causes.stream()
                            .allMatch(cause -> cause.whyNot(variation).isEmpty()));
        } catch (IllegalArgumentException unknownHere) {
            return Optional.empty();
        }
    }

    private static String listed(List<String> tests) {
        return Listing.of(tests, new ShortNames(List.of())::ofTest, MOST_NAMES);
    }
}
