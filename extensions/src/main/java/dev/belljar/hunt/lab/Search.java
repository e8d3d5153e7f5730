package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.Observation;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.List;
import java.util.Optional;

/**
 * What one cause does in one hunt. It only has to provoke failures, since the {@link Ladder} narrows and confirms them. The other methods
 * add what the cause knows better, and are listed in the order in which the ladder calls them.
 */
public interface Search {

    /**
     * A variation that a cause has shown to decide a test's failure.
     *
     * @param canPass false if it was only seen to decide how the test fails
     */
    record Blame(TestResult failure, Variation variation, Counts counts, boolean canPass) {}

    /** State that a test reads and that no fork can set back, with the tests that write it. */
    record Lasting(List<String> state, List<SelectedTest> writers) {}

    /** Returns the steps that are the likeliest to show a failure. The first runs all tests, as a build would. */
    List<Step> firstSteps();

    /** Returns the steps that wait for the first ones of all causes. */
    default List<Step> laterSteps() {
        return List.of();
    }

    /**
     * Returns the steps for a {@linkplain Focus#isNarrow narrow focus}, if the cause lies in other tests than the victims. They are slow,
     * so they come last. Without any, the usual steps run, for which {@link Lab#tests} has just the victims.
     */
    default List<Step> stepsWithOtherTests() {
        return List.of();
    }

    /** Whether the record points to this cause, so that it is tried before others which could give the same failure. */
    default boolean isSuggestedByRecord() {
        return false;
    }

    /** Returns the experiments of its steps that may have missed a race, the likeliest first. They run again if time is left. */
    default List<Experiment> worthRepeating() {
        return List.of();
    }

    /** Whether the failure is to wait, because later steps may explain it far more quickly than leaving out earlier tests would. */
    default boolean postpones(Observation failure) {
        return false;
    }

    /** Returns those of the earlier tests that may well have changed the victim's result, the likeliest first. */
    default List<SelectedTest> likelyCulprits(SelectedTest victim, List<SelectedTest> earlier, boolean makesPass) {
        return List.of();
    }

    /** Returns what the build's own JVM has in the place of the variation. */
    default Optional<Variation> usualInPlaceOf(Variation variation) {
        return Optional.empty();
    }

    /** Learns that the counts have not confirmed a cause. */
    default void refuted(Dependence dependence, Counts counts) {}

    /** Looks for the state through which confirmed causes reach their victims and for the lines, and tells {@link Diagnosis#describe}. */
    default void describe(List<Diagnosis> confirmed) {}

    /** Looks for further victims and culprits of a cause. */
    default void findFurther(Diagnosis diagnosis) {}

    /** Tries the cause's own explanation on tests that are about to be called flaky or always failing. It may also {@link Failures#propose} one. */
    default List<Blame> explainOtherwise(List<SelectedTest> tests) {
        return List.of();
    }

    /** Returns the lasting state of a test without a cause. If the test can pass, it must have been shown to fail after a writer's JVM. */
    default Optional<Lasting> lastingStateOf(SelectedTest test, boolean canPass) {
        return Optional.empty();
    }

    /** Returns a sentence for each way in which the search has seen less than it usually does. */
    default List<String> notes() {
        return List.of();
    }

    /** Returns the variations with which all tests have run. */
    default List<Variations> tried() {
        return List.of();
    }
}
