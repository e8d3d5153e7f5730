package dev.belljar.hunt.cause.overlap;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.model.Variation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tests that break each other when they run at the same time. */
public record OverlapCause(boolean buildIsParallel) implements Cause {

    @Override
    public String name() {
        return "overlap";
    }

    @Override
    public String subject() {
        return "tests at the same time";
    }

    @Override
    public Search search(Lab lab) {
        return new OverlapSearch(lab, buildIsParallel);
    }

    @Override
    public List<String> kinds() {
        return List.of(HoldVariation.KIND);
    }

    @Override
    public Map<String, Function<String, Variation>> parsers() {
        return Map.of(HoldVariation.NAME, HoldVariation::parse);
    }
}
