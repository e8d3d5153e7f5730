package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.settings.HuntSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Takes the steps of all causes in turn, and has the ladder look into the failures of each. All that it tells holds at any moment. */
public final class Agenda {

    private final Lab lab;
    private final List<Search> searches;
    private final Ladder ladder;
    private final List<Step> steps = new ArrayList<>();

    /** While the numbered steps are among a cause's first, naming the next culprit is worth more than describing the last. */
    private final BitSet hurried = new BitSet();

    private int done;

    public Agenda(Lab lab, List<Cause> causes) {
        this.lab = lab;
        this.searches = causes.stream().map(cause -> cause.search(lab)).toList();
        this.ladder = new Ladder(lab, searches);
        for (Search search : searches) {
            int first = steps.size();
            steps.addAll(search.firstSteps());
            hurried.set(first, steps.size());
        }
        searches.forEach(search -> steps.addAll(search.laterSteps()));
        steps.add(new SecondLook(lab, searches).asStep());
    }

    /** Runs to the end, or throws {@link ExperimentRunner.OutOfTime}. The listener is called whenever the findings may have changed. */
    public void run(Runnable listener) {
        try {
            while (done < steps.size()) {
                boolean inHurry = hurried.get(done);
                if (!inHurry) {
                    ladder.climb(Ladder.Depth.FULL, listener);
                }
                takeStep();
                listener.run();
                ladder.climb(Ladder.Depth.CULPRITS, listener);
            }
            ladder.climb(Ladder.Depth.LAST_CALL, listener);
        } catch (ExperimentRunner.OutOfTime e) {
            e.undelivered().forEach(lab.failures()::collect);
            throw e;
        }
    }

    /** Returns a finding for each failure, however little is known of it. */
    public List<Finding> findings() {
        return ladder.findings();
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

    public List<Variations> tried() {
        return searches.stream().flatMap(search -> search.tried().stream()).toList();
    }

    /** Guesses how long the remaining steps take, without the causes that they may find, if one run of all tests takes so long. */
    public Duration timeLeft(Duration suite) {
        double runs = steps.stream().skip(done).mapToDouble(Step::suiteRuns).sum();
        return Duration.ofMillis((long) (runs * suite.toMillis()));
    }

    private void takeStep() {
        String left = lab.pace()
                .ofSuite()
                .map(suite -> ", " + HuntSettings.minutes(timeLeft(suite)) + " left")
                .orElse("");
        if (!lab.labelled(
                "[" + (done + 1) + "/" + steps.size() + left + "] ",
                steps.get(done).work())) {
            done++;
        }
    }
}
