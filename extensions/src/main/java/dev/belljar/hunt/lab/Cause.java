package dev.belljar.hunt.lab;

import dev.belljar.hunt.model.Variation;
import dev.belljar.hunt.settings.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A reason for which tests fail now and then. Each has a package of its own, and a line in the hunt's list of causes. */
public interface Cause {

    /** Returns the word that stands for it in {@code belljar.hunt}. */
    String name();

    /** Says what it tries, as a noun such as "other orders of the tests". */
    String subject();

    /** Begins the search of one hunt. */
    Search search(Lab lab);

    /** Returns the {@linkplain Variation#kind kinds} of its variations. */
    default List<String> kinds() {
        return List.of();
    }

    /** Returns what reads the value of each of its variations, by their names. */
    default Map<String, Function<String, Variation>> parsers() {
        return Map.of();
    }

    /** Says why no fork can have the variation here, if that is so. */
    default Optional<String> whyNot(Variation variation) {
        return Optional.empty();
    }

    /** Returns the options that every fork needs where this cause is hunted or replayed. */
    default List<String> optionsForForks() {
        return List.of();
    }

    static List<String> optionsOf(List<Cause> causes) {
        return causes.stream()
                .flatMap(cause -> cause.optionsForForks().stream())
                .toList();
    }

    static Vocabulary vocabularyOf(List<Cause> causes) {
        Map<String, Function<String, Variation>> parsers = new LinkedHashMap<>();
        causes.forEach(cause -> parsers.putAll(cause.parsers()));
        return new Vocabulary(
                causes.stream().map(Cause::name).toList(),
                causes.stream()
                        .flatMap(cause -> cause.kinds().stream())
                        .distinct()
                        .toList(),
                parsers);
    }
}
