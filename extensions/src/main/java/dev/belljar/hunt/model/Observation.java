package dev.belljar.hunt.model;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** One result in its place in a run. */
public record Observation(ForkRun run, int position) {

    /** Hints come last. */
    public static final Comparator<Observation> SIMPLEST_FIRST = Comparator.<Observation, Boolean>comparing(
                    each -> each.run.reloaded())
            .thenComparingInt(each -> each.experiment().variations().all().size())
            .thenComparingInt(Observation::position);

    public Experiment experiment() {
        return run.experiment();
    }

    public TestResult result() {
        return run.results().get(position);
    }

    public SelectedTest test() {
        return result().test();
    }

    /** Returns the other tests that had run when the result was settled. */
    public List<SelectedTest> testsBefore() {
        if (!result().isLate()) {
            return run.testsBefore(position);
        }
        List<SelectedTest> later = run.results().stream()
                .skip(position + 1L)
                .map(TestResult::test)
                .takeWhile(test()::sharesClassWith)
                .toList();
        return Stream.concat(
                        run.testsBefore(position).stream(), later.stream().takeWhile(other -> !other.equals(test())))
                .toList();
    }

    /** Returns the failure as a case that blames nothing, with a replay of the run until then. */
    public Finding.Case toCase() {
        List<SelectedTest> replay = new ArrayList<>(testsBefore());
        replay.add(position, test());
        return new Finding.Case(List.of(), test(), result().message(), replay)
                .with(experiment().variations(), Variations.NONE);
    }
}
