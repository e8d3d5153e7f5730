package dev.belljar.hunt.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Runs experiments. Each method returns one run for each of them, in their order. */
public interface ExperimentRunner {

    /** Thrown when the hunt's budget is spent, or the hunt is interrupted. */
    final class OutOfTime extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient List<ForkRun> undelivered;

        public OutOfTime() {
            this(List.of());
        }

        public OutOfTime(List<ForkRun> undelivered) {
            this.undelivered = undelivered;
        }

        /** Returns what new JVMs had given until then, also those that were cut short. Their failures must not get lost. */
        public List<ForkRun> undelivered() {
            return undelivered;
        }
    }

    /** Gives each a JVM of its own. */
    List<ForkRun> runInNewJvms(List<Experiment> experiments);

    /** Loads the project's classes afresh for each, in few JVMs. That is much faster, but libraries keep their state. Their variations differ at most in their instructions. */
    List<ForkRun> runReloaded(List<Experiment> experiments);

    /** Where a test has ended its JVM, runs the rest of the experiment in the next. Returns what each JVM gave. */
    static List<ForkRun> toEnd(List<Experiment> experiments, Function<List<Experiment>, List<ForkRun>> inNewJvms) {
        List<ForkRun> all = new ArrayList<>();
        for (List<Experiment> next = experiments; !next.isEmpty(); ) {
            List<ForkRun> runs = inNewJvms.apply(next);
            all.addAll(runs);
            next = runs.stream()
                    .filter(run -> !run.rest().isEmpty())
                    .map(run -> run.experiment().with(run.rest()))
                    .toList();
        }
        return all;
    }
}
