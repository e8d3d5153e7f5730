package dev.belljar.order.model;

import java.util.List;

/** Runs experiments. Each method returns one run for each of them, in their order. */
public interface SequenceRunner {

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

    /** Loads the project's classes afresh for each, in few JVMs. That is much faster, but libraries keep their state. All have one machine. */
    List<ForkRun> runReloaded(List<Experiment> experiments);
}
