package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.settings.HuntSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes the steps of all causes in turn, and has the ladder look into the failures of each. All that it tells holds at any moment. */
public final class Agenda {

    private final Lab lab;
    private final List<Search> searches;
    private final Ladder ladder;
    private final List<Step> steps = new ArrayList<>();

    /** During so many steps, naming the next culprit is worth more than describing the last. */
    private int hurried;

    private int done;

    private Agenda(Lab lab, List<Cause> causes) {
        this.lab = lab;
        this.searches = causes.stream().map(cause -> cause.search(lab)).toList();
        this.ladder = new Ladder(lab, searches);
    }

    public static Agenda forSuite(Lab lab, List<Cause> causes) {
        Agenda agenda = new Agenda(lab, causes);
        agenda.searches.forEach(search -> agenda.steps.addAll(search.firstSteps()));
        agenda.hurried = agenda.steps.size();
        agenda.searches.forEach(search -> agenda.steps.addAll(search.laterSteps()));
        agenda.steps.add(new SecondLook(lab, agenda.searches).asStep());
        return agenda;
    }

    /** Begins with the run that has failed the victims of the lab's focus, if one is known, and ends with the first verdict. */
    public static Agenda forVictims(Lab lab, List<Cause> causes, Optional<Experiment> failing) {
        Agenda agenda = new Agenda(lab, causes);
        failing.ifPresent(experiment -> agenda.steps.add(
                Step.once("the recorded run", 1, () -> lab.provokeWatching("the recorded run", experiment))));
        List<Step> slow = new ArrayList<>();
        for (Search search : agenda.searches.stream()
                .sorted(Comparator.comparing(each -> !each.isSuggestedByRecord()))
                .toList()) {
            List<Step> withOthers = search.stepsWithOtherTests();
            slow.addAll(withOthers);
            if (withOthers.isEmpty()) {
                agenda.steps.addAll(search.firstSteps());
                agenda.steps.addAll(search.laterSteps());
            }
        }
        // Watching may have hidden the failure, and a race needs more than one chance.
        Optional<Step> again = failing.map(experiment -> Step.once("the recorded run again", 1, () -> {
            if (lab.failures().open().isEmpty()) {
                lab.progress("the recorded run again");
                lab.provoke(List.of(lab.rehashed(experiment)));
            }
        }));
        again.ifPresent(agenda.steps::add);
        agenda.steps.addAll(slow);
        agenda.steps.add(new SecondLook(lab, agenda.searches).asStep());
        again.ifPresent(step -> Collections.addAll(agenda.steps, step, step));
        return agenda;
    }

    /** Runs to the end, or throws {@link ExperimentRunner.OutOfTime}. The listener is called whenever the findings may have changed. */
    public void run(Runnable listener) {
        try {
            while (done < steps.size()) {
                if (done >= hurried) {
                    ladder.climb(Ladder.Depth.FULL, listener);
                }
                if (lab.failures().isAnswered()) {
                    done = steps.size();
                    break;
                }
                takeStep();
                listener.run();
                ladder.climb(Ladder.Depth.CULPRITS, listener);
            }
            ladder.climb(Ladder.Depth.LAST_CALL, listener);
        } catch (ExperimentRunner.OutOfTime e) {
            e.undelivered().stream()
                    .filter(run -> !run.experiment().variations().provoke())
                    .forEach(lab.failures()::collect);
            ladder.takeProposals();
            throw e;
        }
    }

    /** Returns a finding for each failure, however little is known of it. */
    public List<Finding> findings() {
        return ladder.findings();
    }

    /** Returns the names of the steps that have been taken. */
    public List<String> taken() {
        return steps.stream().limit(done).map(Step::name).distinct().toList();
    }

    /** Says what has not been done. */
    public List<String> left() {
        return Stream.concat(steps.stream().skip(done).map(Step::name), ladder.left())
                .distinct()
                .toList();
    }

    public List<String> notes() {
        return Stream.concat(searches.stream().flatMap(search -> search.notes().stream()), ladder.notes())
                .toList();
    }

    /** Returns the variations with which all tests have run. */
    public List<Variations> tried() {
        return lab.focus().isNarrow()
                ? List.of()
                : searches.stream().flatMap(search -> search.tried().stream()).toList();
    }

    /** Guesses how long the remaining steps take, without the causes that they may find, if one run of all tests takes so long. */
    public Duration timeLeft(Duration suite) {
        return steps.stream()
                .skip(done)
                .map(step -> step.timeLeft().apply(suite))
                .reduce(Duration.ZERO, Duration::plus);
    }

    private void takeStep() {
        if (!lab.labelled(this::label, steps.get(done).work())) {
            done++;
        }
    }

    private String label() {
        String left = lab.pace()
                .ofSuite()
                .filter(suite -> !lab.focus().isNarrow())
                .map(suite -> ", " + HuntSettings.minutes(timeLeft(suite)) + " left")
                .orElse("");
        return "[" + (done + 1) + "/" + steps.size() + left + "] ";
    }
}
