package dev.belljar.order.machine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How a fork differs from a JVM of this machine. */
public record Machine(List<Factor> factors, Hashes hashes) {

    public static final Machine HERE = of(List.of());

    public static Machine of(List<Factor> factors) {
        return new Machine(factors, Hashes.USUAL);
    }

    /** Reads factors with commas between them, or throws an {@link IllegalArgumentException} that says what is wrong. */
    public static Machine parse(String text) {
        List<Factor> factors = Stream.of(text.split(",", -1))
                .map(String::strip)
                .map(Factor::parse)
                .toList();
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        for (Factor factor : factors) {
            if (!traits.add(factor.trait())) {
                throw new IllegalArgumentException(
                        "a machine has only one " + factor.trait() + ". Give one value, and run again for the other.");
            }
        }
        return of(factors);
    }

    public Machine with(Hashes other) {
        return new Machine(factors, other);
    }

    public Machine without(Factor factor) {
        return new Machine(factors.stream().filter(each -> !each.equals(factor)).toList(), hashes);
    }

    public Optional<String> valueOf(Trait trait) {
        return factors.stream()
                .filter(factor -> factor.trait() == trait)
                .map(Factor::value)
                .findFirst();
    }

    /** Returns the options for a fork with this folder of its own, and creates what they name. */
    public List<String> prepare(Path folder) throws IOException {
        List<String> options = new ArrayList<>(hashes.options());
        for (Factor factor : factors) {
            options.addAll(factor.prepare(folder));
        }
        return options;
    }

    /** Whether a fork has a value of its own for the system property. */
    public boolean decides(String property) {
        return factors.stream().anyMatch(factor -> factor.trait().showsIn(property));
    }

    public List<String> names() {
        return factors.stream().map(Factor::toString).toList();
    }

    /** Returns the factors for a reader. */
    public String describe() {
        return factors.isEmpty() && !hashes.equals(Hashes.USUAL)
                ? Factor.OTHER_HASHES.toString()
                : String.join(", ", names());
    }

    /** Returns the factors as {@link #parse} reads them. */
    public String toSetting() {
        return String.join(",", names());
    }
}
