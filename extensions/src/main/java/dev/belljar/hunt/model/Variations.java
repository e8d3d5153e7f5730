package dev.belljar.hunt.model;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** All ways in which one fork departs from the build's JVM. */
public record Variations(List<Variation> all) {

    public static final Variations NONE = new Variations(List.of());

    public static Variations of(Collection<? extends Variation> variations) {
        return new Variations(List.copyOf(variations));
    }

    public boolean isEmpty() {
        return all.isEmpty();
    }

    public boolean includes(Variations others) {
        return all.containsAll(others.all);
    }

    public Optional<Variation> named(String name) {
        return all.stream().filter(each -> each.name().equals(name)).findFirst();
    }

    /** Leaves out each variation that has the name of one of the others. */
    public Variations withoutNamesOf(Variations others) {
        return of(
                all.stream().filter(each -> others.named(each.name()).isEmpty()).toList());
    }

    public boolean standForHashCodes() {
        return all.stream().anyMatch(Variation::standsForHashCodes);
    }

    public List<String> options() {
        return all.stream().flatMap(each -> each.options().stream()).toList();
    }

    public List<String> instructions() {
        return all.stream().flatMap(each -> each.instructions().stream()).toList();
    }

    /** Returns the {@linkplain Variation#control controls} of those that have one. */
    public Variations controls() {
        return of(all.stream().flatMap(each -> each.control().stream()).toList());
    }

    /** Whether one of them only forces what may also happen by chance, and so has a control. */
    public boolean provoke() {
        return !controls().isEmpty();
    }

    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        all.forEach(each -> settings.putAll(each.settings()));
        return settings;
    }

    /** Returns those that only a new JVM can have. */
    public Variations needingFork() {
        return of(all.stream().filter(each -> each.settings().isEmpty()).toList());
    }

    public List<String> texts() {
        return all.stream().map(Variation::toString).toList();
    }

    /** Returns the variations as {@code belljar.hunt.with} takes them. */
    public String toSetting() {
        return String.join(",", texts());
    }

    @Override
    public String toString() {
        return String.join(", ", texts());
    }
}
