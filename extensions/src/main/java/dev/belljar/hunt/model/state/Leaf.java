package dev.belljar.hunt.model.state;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The smallest part of static state that the hunt compares.
 *
 * @param field a static field such as {@code shop.Checker.INSTANCE}, or a part of the JVM's own state
 * @param path the way from the field's value to the leaf, such as {@code .limits["daily"]}; empty for that value itself
 */
public record Leaf(String field, String path) {

    /** How the name of a system property begins, where it stands in the place of a field. */
    public static final String PROPERTY = "system property ";

    /** Stands for each system property, where a test has read them all at once. */
    public static final String ALL_PROPERTIES = "all system properties";

    public static final String LOCALE = "the default locale";
    public static final String TIME_ZONE = "the default time zone";

    /** Returns the leaf of the field's own value. */
    public static Leaf of(String field) {
        return new Leaf(field, "");
    }

    public static boolean isStaticField(String field) {
        return !field.startsWith(PROPERTY) && !field.equals(LOCALE) && !field.equals(TIME_ZONE);
    }

    /** Returns the leaf that stands for this one and those that differ from it only in the keys of maps and sets. */
    public Leaf withAnyKey() {
        int key = path.indexOf('[');
        return key < 0 ? this : new Leaf(field, path.substring(0, key) + "[]");
    }

    /** Returns the names of the instance fields on the path, up to the first key. */
    public List<String> members() {
        return Stream.of(withAnyKey().path().replace("[]", "").split("\\.", -1))
                .skip(1)
                .toList();
    }

    public Optional<String> lastMember() {
        return members().stream().reduce((first, last) -> last);
    }

    @Override
    public String toString() {
        return field + path;
    }
}
