package dev.belljar.hunt.why;

import dev.belljar.hunt.model.Variation;
import dev.belljar.internal.config.RootSeed;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The root seed of a recorded run, where this build has another. */
record Seed(long value) implements Variation {

    @Override
    public String name() {
        return "seed";
    }

    @Override
    public String kind() {
        return "random-dependent";
    }

    @Override
    public List<String> options() {
        return List.of();
    }

    @Override
    public Map<String, String> settings() {
        return Map.of(RootSeed.SETTING, Long.toString(value));
    }

    @Override
    public String fix(Optional<Variation> passing, boolean isJUnit4) {
        return "Debug the replay, in which the test draws the same values as in the recorded run. Either the code or the test is wrong for them.";
    }

    @Override
    public String toString() {
        return name() + "=" + value;
    }
}
