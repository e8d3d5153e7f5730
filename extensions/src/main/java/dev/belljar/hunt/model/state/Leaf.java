package dev.belljar.hunt.model.state;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The smallest part of shared state that the hunt compares.
 *
 * @param field a static field such as {@code shop.Checker.INSTANCE}, or the name of {@linkplain StateKind other state}
 * @param path the way from the field's value to the leaf, such as {@code .limits["daily"]}; empty for that value itself
 */
public record Leaf(String field, String path) {

    /** Stands for each system property, where a test has read them all at once. */
    public static final String ALL_PROPERTIES = "all system properties";

    public static final String LOCALE = StateKind.LOCALE.named("");
    public static final String TIME_ZONE = StateKind.TIME_ZONE.named("");

    /** The path of a table's columns and constraints. */
    public static final String DEFINITION = ".definition";

    public static final String ROWS = ".rows";

    /** The path of a table's counter for keys, which an insert moves on even if it is rolled back. */
    public static final String SEQUENCE = ".sequence";

    /** Returns the leaf of the field's own value. */
    public static Leaf of(String field) {
        return new Leaf(field, "");
    }

    public StateKind kind() {
        return StateKind.of(field);
    }

    /** Whether the other leaf lies behind this one. */
    public boolean holds(Leaf other) {
        return field.equals(other.field) && (other.path.startsWith(path + ".") || other.path.startsWith(path + "["));
    }

    /** Returns the leaf that stands for this one and those that differ from it only in the keys of maps and sets. */
    public Leaf withAnyKey() {
        int key = path.indexOf('[');
        return key < 0 ? this : new Leaf(field, path.substring(0, key) + "[]");
    }

    /** Returns the name of the last instance field on the path, up to the first key. */
    public Optional<String> lastMember() {
        return Stream.of(withAnyKey().path().replace("[]", "").split("\\.", -1))
                .skip(1)
                .reduce((first, last) -> last);
    }

    @Override
    public String toString() {
        return field + path;
    }
}
