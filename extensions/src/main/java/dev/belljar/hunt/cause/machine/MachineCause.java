package dev.belljar.hunt.cause.machine;

import dev.belljar.hunt.lab.Cause;
import dev.belljar.hunt.lab.Lab;
import dev.belljar.hunt.lab.Search;
import dev.belljar.hunt.model.Variation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tests that depend on the locale, the time zone or another trait of the machine. */
public record MachineCause(ThisMachine here) implements Cause {

    @Override
    public String name() {
        return "machine";
    }

    @Override
    public String subject() {
        return "other locales, time zones, charsets and the like";
    }

    @Override
    public Search search(Lab lab) {
        return new MachineSearch(lab, here);
    }

    @Override
    public List<String> kinds() {
        return List.of(Factor.KIND);
    }

    @Override
    public Map<String, Function<String, Variation>> parsers() {
        Map<String, Function<String, Variation>> parsers = new LinkedHashMap<>();
        Stream.of(Trait.values()).forEach(trait -> parsers.put(trait.toString(), value -> Factor.parse(trait, value)));
        return parsers;
    }

    @Override
    public Optional<String> whyNot(Variation variation) {
        return variation instanceof Factor factor && !here.canImitate(factor)
                ? Optional.of(here.whyNot(factor))
                : Optional.empty();
    }

    @Override
    public List<String> optionsForForks() {
        return here.optionsForForks();
    }
}
