package dev.belljar.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/**
 * A place in a test suite, from which the nearest annotation is looked up: parameter or field, method, class,
 * supertypes, enclosing class.
 */
public final class Site {

    /** For each class: what it carries, then what its supertypes carry, one list per distance. */
    private static final ClassValue<List<List<Carried>>> HIERARCHY = new ClassValue<>() {
        @Override
        protected List<List<Carried>> computeValue(Class<?> type) {
            return hierarchyOf(type);
        }
    };

    private final AnnotatedElement element;
    private final @Nullable Site outer;
    private final List<List<Carried>> levels;

    private Site(AnnotatedElement element, @Nullable Site outer) {
        this.element = element;
        this.outer = outer;
        this.levels = element instanceof Class<?> type ? HIERARCHY.get(type) : List.of(Carried.by(element));
    }

    /** Returns the site of an element that nothing encloses. */
    public static Site of(AnnotatedElement element) {
        return new Site(element, null);
    }

    /** Returns the site of an element inside this one. */
    public Site at(AnnotatedElement inner) {
        return inner.equals(element) ? this : new Site(inner, this);
    }

    public AnnotatedElement element() {
        return element;
    }

    /** Returns the name of the field or parameter, if this is the site of one. */
    public Optional<String> variableName() {
        if (element instanceof Field field) {
            return Optional.of(field.getName());
        }
        return element instanceof Parameter parameter ? Optional.of(parameter.getName()) : Optional.empty();
    }

    /** Whether the annotation is in effect here. */
    public boolean has(Class<? extends Annotation> type) {
        return has(type::isInstance);
    }

    /** Whether a matching annotation is in effect here. */
    public boolean has(Predicate<Annotation> wanted) {
        for (Site site = this; site != null; site = site.outer) {
            for (List<Carried> level : site.levels) {
                for (Carried carried : level) {
                    if (wanted.test(carried.annotation())) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Names a matching annotation of this site's own element, with the place where it stands. */
    Optional<String> originOf(Predicate<Annotation> wanted) {
        return levels.stream()
                .flatMap(List::stream)
                .filter(carried -> wanted.test(carried.annotation()))
                .findFirst()
                .map(Carried::origin);
    }

    /** Returns the nearest value of a text attribute, for which the empty text means "not given". */
    public <A extends Annotation> Optional<Given<String>> nearestText(
            Class<A> type, String attribute, Function<A, String> read) {
        return nearest(type, attribute, read, "");
    }

    /** Returns the nearest value of an attribute that is not {@code unset}. */
    public <A extends Annotation, V> Optional<Given<V>> nearest(
            Class<A> type, String attribute, Function<A, V> read, @Nullable V unset) {
        if (!has(type)) {
            return Optional.empty();
        }
        Entries<V> entries = (annotation, origin) -> {
            V value = type.isInstance(annotation) ? read.apply(type.cast(annotation)) : null;
            return value == null || value.equals(unset) ? Map.of() : Map.of(attribute, value);
        };
        return Optional.ofNullable(nearestByKey(entries, null).get(attribute));
    }

    /**
     * Returns the nearest value of each key.
     *
     * @param boundary an enclosing site at which the search stops, because its values are in effect already
     */
    public <V> Map<String, Given<V>> nearestByKey(Entries<V> entries, @Nullable Site boundary) {
        Map<String, Given<V>> nearest = new LinkedHashMap<>();
        for (Site site = this; site != null && site != boundary; site = site.outer) {
            for (List<Carried> level : site.levels) {
                if (!level.isEmpty()) {
                    nearest.putAll(winnersOf(level, entries, nearest.keySet()));
                }
            }
        }
        return nearest;
    }

    private static <V> Map<String, Given<V>> winnersOf(List<Carried> level, Entries<V> entries, Set<String> decided) {
        record Contest(AnnotatedElement element, String key) {}
        record Entry<V>(Contest contest, int rank, Given<V> given) {}
        List<Entry<V>> all = new ArrayList<>();
        Map<Contest, Integer> best = new HashMap<>();
        for (Carried carried : level) {
            int rank = 2 * carried.depth() + (entries.yields(carried.annotation()) ? 1 : 0);
            String origin = carried.origin();
            entries.of(carried.annotation(), origin).forEach((key, value) -> {
                Contest contest = new Contest(carried.element(), key);
                all.add(new Entry<>(contest, rank, new Given<>(value, origin)));
                best.merge(contest, rank, Math::min);
            });
        }
        Map<String, Given<V>> winners = new LinkedHashMap<>();
        for (Entry<V> entry : all) {
            String key = entry.contest().key();
            if (!decided.contains(key) && Integer.valueOf(entry.rank()).equals(best.get(entry.contest()))) {
                Given<V> rival = winners.putIfAbsent(key, entry.given());
                if (rival != null && !rival.value().equals(entry.given().value())) {
                    throw tie(key, rival, entry.given());
                }
            }
        }
        return winners;
    }

    private static JUnitException tie(String key, Given<?> first, Given<?> second) {
        return BadConfiguration.error(
                "%s and %s are equally near and disagree about %s: %s against %s. Remove one, or give the value on a nearer element."
                        .formatted(first.origin(), second.origin(), Text.quote(key), show(first), show(second)));
    }

    private static String show(Given<?> given) {
        return given.value() instanceof String text
                ? Text.quote(text)
                : given.value().toString();
    }

    /** A supertype counts at its greatest distance, so that every type comes before all that it extends. */
    private static List<List<Carried>> hierarchyOf(Class<?> type) {
        List<Set<Class<?>>> byDistance = new ArrayList<>();
        Set<Class<?>> types = new LinkedHashSet<>(List.of(type));
        while (!types.isEmpty()) {
            for (Set<Class<?>> nearer : byDistance) {
                nearer.removeAll(types);
            }
            byDistance.add(types);
            Set<Class<?>> supertypes = new LinkedHashSet<>();
            for (Class<?> each : types) {
                Optional.ofNullable(each.getSuperclass()).ifPresent(supertypes::add);
                supertypes.addAll(List.of(each.getInterfaces()));
            }
            types = supertypes;
        }
        return byDistance.stream()
                .map(level -> level.stream()
                        .flatMap(each -> Carried.by(each).stream())
                        .toList())
                .filter(level -> !level.isEmpty())
                .toList();
    }

    /** Reads the keys and values that an annotation gives. */
    @FunctionalInterface
    public interface Entries<V> {

        Map<String, V> of(Annotation annotation, String origin);

        /** Whether the annotation's values give way to those of another annotation right beside it. */
        default boolean yields(Annotation annotation) {
            return false;
        }
    }
}
