package dev.belljar.hunt.cause.timing;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.model.Variation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Tests that one hiccup of a busy machine breaks. */
public final class TimingCause implements Cause {

    @Override
    public String name() {
        return "timing";
    }

    @Override
    public String subject() {
        return "pauses of threads";
    }

    @Override
    public Search search(Lab lab) {
        return new TimingSearch(lab);
    }

    @Override
    public List<String> kinds() {
        return List.of(PauseVariation.KIND);
    }

    @Override
    public Map<String, Function<String, Variation>> parsers() {
        return Map.of(PauseVariation.NAME, PauseVariation::parse);
    }
}
