package dev.belljar.hunt.model;

/**
 * How often an effect has come with a cause, and how often without it.
 *
 * @param makesPass whether the effect is that the victim passes
 */
public record Counts(boolean makesPass, int with, int runsWith, int without, int runsWithout) {

    /** Adds runs in which the effect has not come. */
    public Counts plusRunsWithout(int runs) {
        return new Counts(makesPass, with, runsWith, without, runsWithout + runs);
    }

    /** Adds one run. */
    public Counts plus(boolean withCause, boolean hadEffect) {
        int effects = hadEffect ? 1 : 0;
        return withCause
                ? new Counts(makesPass, with + effects, runsWith + 1, without, runsWithout)
                : new Counts(makesPass, with, runsWith, without + effects, runsWithout + 1);
    }

    /** Returns, say, {@code failed 5 of 6 with, 0 of 8 without}. */
    @Override
    public String toString() {
        return (makesPass ? "passed " : "failed ") + with + " of " + runsWith + " with, " + without + " of "
                + runsWithout + " without";
    }
}
