package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.lab.Diagnosis;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.model.Details;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.state.ThreadTrace.Paused;
import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.threads.Point;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the shortest pause that fails each victim, by halving for all of them in the same few JVMs. */
final class Margins {

    private static final Paused UNSEEN = new Paused(Optional.empty(), Optional.empty(), Optional.empty());

    private final Lab lab;

    /** For each test, the lines of the latest pause that has failed it. */
    private final Map<SelectedTest, Paused> lines = new HashMap<>();

    Margins(Lab lab) {
        this.lab = lab;
    }

    /** Takes the failure with which a test has become a suspect. */
    void beginWith(TestResult failure) {
        lines.put(failure.test(), failure.trace().threads().paused().orElse(UNSEEN));
    }

    void describe(List<Diagnosis> confirmed) {
        List<Range> ranges = confirmed.stream()
                .flatMap(diagnosis ->
                        PauseVariation.in(diagnosis.dependence().variations())
                                .map(pause -> new Range(diagnosis, pause))
                                .stream())
                .toList();
        for (List<Range> open = openOf(ranges); !open.isEmpty(); open = openOf(open)) {
            lab.progress("the shortest pauses that fail "
                    + lab.names()
                            .firstAndCount(open.stream()
                                    .map(range -> range.victim().name())
                                    .toList()));
            Map<SelectedTest, Variation> pauses = new LinkedHashMap<>();
            open.forEach(range -> pauses.put(range.victim(), range.next()));
            Map<SelectedTest, TestResult> results = lab.runEachWithItsOwn(pauses);
            open.forEach(range -> range.narrow(Optional.ofNullable(results.get(range.victim()))));
        }
        ranges.forEach(range -> range.diagnosis.finding().setDetails(range.toDetails()));
    }

    private static List<Range> openOf(List<Range> ranges) {
        return ranges.stream().filter(range -> range.lengths.size() > 2).toList();
    }

    /** The lengths among which one victim's margin lies. It passes with the first and fails with the last. */
    private final class Range {

        final Diagnosis diagnosis;
        final PauseVariation variation;
        List<Long> lengths;

        Range(Diagnosis diagnosis, PauseVariation variation) {
            this.diagnosis = diagnosis;
            this.variation = variation;
            long limit = variation.pause().millis();
            LongStream round = LongStream.iterate(1, power -> power < limit, power -> 10 * power)
                    .flatMap(power -> LongStream.of(power, 2 * power, 5 * power))
                    .filter(length -> length >= 5 && length < limit);
            this.lengths = LongStream.concat(LongStream.concat(LongStream.of(0), round), LongStream.of(limit))
                    .boxed()
                    .toList();
        }

        SelectedTest victim() {
            return diagnosis.dependence().victim();
        }

        Variation next() {
            return variation.lasting(lengths.get(lengths.size() / 2));
        }

        void narrow(Optional<TestResult> result) {
            int middle = lengths.size() / 2;
            Optional<TestResult> failure = result.filter(TestResult::failed);
            lengths = failure.isPresent() ? lengths.subList(0, middle + 1) : lengths.subList(middle, lengths.size());
            // After a short pause the test goes on and may wait again, but a very short wait may not have been seen.
            failure.flatMap(each -> each.trace().threads().paused())
                    .ifPresent(shorter -> lines.merge(
                            victim(),
                            shorter,
                            (longer, same) -> shorter.ranOut().isPresent() ? shorter : longer));
        }

        Details toDetails() {
            Point point = variation.pause().point();
            Paused paused = lines.getOrDefault(victim(), UNSEEN);
            String margin = PauseVariation.length(lengths.get(1));
            List<Details.Row> rows = new ArrayList<>();
            rows.add(new Details.Row(
                    "margin",
                    "fails with a pause of " + margin + ", and passes with "
                            + (lengths.get(0) == 0 ? "none" : PauseVariation.length(lengths.get(0)))));
            rows.add(new Details.Row(
                    "paused",
                    point.kind().moment
                            + paused.at()
                                    .map(line -> ", at " + line)
                                    .orElse(paused.handedOver().isPresent() ? "" : ", in " + point.method())));
            if (point.inSetUp()) {
                rows.add(new Details.Row(
                        "when",
                        "before the test starts. In the set-up of a class, that hits whichever test runs first"));
            }
            paused.handedOver().ifPresent(line -> rows.add(new Details.Row("handed", "over at " + line)));
            paused.ranOut().ifPresent(line -> rows.add(new Details.Row("too short", line.toString())));
            String fault = Stream.of(paused.at(), paused.handedOver(), paused.ranOut())
                    .map(line -> line.map(SourceLine::frame).orElse(""))
                    .collect(Collectors.joining(" ", victim().className() + " " + point.first() + " ", ""));
            return new Details("if one thread pauses for " + margin, rows, fault, lengths.get(1));
        }
    }
}
