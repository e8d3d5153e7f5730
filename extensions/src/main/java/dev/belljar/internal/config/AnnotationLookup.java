package dev.belljar.internal.config;

import dev.belljar.internal.text.Text;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Finds the annotation that is nearest to one element of a test suite. It looks at the parameter or field, then at the method,
 * the class, its supertypes and the enclosing class, and on each of them through meta-annotations.
 */
public final class AnnotationLookup {

    /** For each class: what it carries, then what its supertypes carry, one list per distance. */
    private static final ClassValue<List<List<FoundAnnotation>>> HIERARCHY = new ClassValue<>() {
        @Override
        protected List<List<FoundAnnotation>> computeValue(Class<?> type) {
            return hierarchyOf(type);
        }
    };

    private final AnnotatedElement element;
    private final @Nullable AnnotationLookup outer;
    private final List<List<FoundAnnotation>> levels;

    /** All annotations of this lookup and the outer ones, the nearest first. Most questions need no more, and every test asks. */
    private final Annotation[] inEffect;

    private AnnotationLookup(AnnotatedElement element, @Nullable AnnotationLookup outer) {
        this.element = element;
        this.outer = outer;
        this.levels = element instanceof Class<?> type ? HIERARCHY.get(type) : List.of(FoundAnnotation.allOn(element));
        List<Annotation> all = new ArrayList<>();
        for (List<FoundAnnotation> level : levels) {
            for (FoundAnnotation found : level) {
                all.add(found.annotation());
            }
        }
        if (outer != null) {
            Collections.addAll(all, outer.inEffect);
        }
        this.inEffect = all.toArray(new Annotation[0]);
    }

    /** Returns the lookup for an element that nothing encloses. */
    public static AnnotationLookup of(AnnotatedElement element) {
        return new AnnotationLookup(element, null);
    }

    /** Returns the lookup for an element inside this lookup's element. */
    public AnnotationLookup at(AnnotatedElement inner) {
        return inner.equals(element) ? this : new AnnotationLookup(inner, this);
    }

    public AnnotatedElement element() {
        return element;
    }

    /** Returns the name of the field or parameter, if the element is one. */
    public Optional<String> variableName() {
        if (element instanceof Field field) {
            return Optional.of(field.getName());
        }
        return element instanceof Parameter parameter ? Optional.of(parameter.getName()) : Optional.empty();
    }

    /** Whether no annotation is in effect here but those of a lookup further out. */
    public boolean addsNothingTo(AnnotationLookup enclosing) {
        return inEffect.length == enclosing.inEffect.length;
    }

    /** Whether the annotation is in effect here. */
    public boolean has(Class<? extends Annotation> type) {
        for (Annotation annotation : inEffect) {
            if (type.isInstance(annotation)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a matching annotation is in effect here. */
    public boolean has(Predicate<Annotation> wanted) {
        for (Annotation annotation : inEffect) {
            if (wanted.test(annotation)) {
                return true;
            }
        }
        return false;
    }

    /** Returns all annotations of the type that are in effect here, the nearest first. */
    public <A extends Annotation> List<A> all(Class<A> type) {
        List<A> all = new ArrayList<>(0);
        for (Annotation annotation : inEffect) {
            if (type.isInstance(annotation)) {
                all.add(type.cast(annotation));
            }
        }
        return all;
    }

    /** Names a matching annotation of the element itself, with the place where it stands. */
    public Optional<String> originOf(Predicate<Annotation> wanted) {
        return levels.stream()
                .flatMap(List::stream)
                .filter(found -> wanted.test(found.annotation()))
                .findFirst()
                .map(FoundAnnotation::origin);
    }

    /** Returns the nearest value of a text attribute, for which the empty text means "not given". */
    public <A extends Annotation> Optional<ConfiguredValue<String>> nearestText(
            Class<A> type, String attribute, Function<A, String> read) {
        return nearest(type, attribute, read, "");
    }

    /** Returns the nearest value of an attribute that is not {@code unset}. */
    public <A extends Annotation, V> Optional<ConfiguredValue<V>> nearest(
            Class<A> type, String attribute, Function<A, V> read, @Nullable V unset) {
        return has(type)
                ? nearestOf(
                        attribute,
                        annotation -> type.isInstance(annotation) ? read.apply(type.cast(annotation)) : null,
                        unset)
                : Optional.empty();
    }

    /** As {@link #nearest}, for annotations that the caller may not name, and knows by a marker on their type. */
    public <V> Optional<ConfiguredValue<V>> nearestMarked(
            Class<? extends Annotation> marker, String attribute, Function<Object, V> convert, @Nullable V unset) {
        return has(marker)
                ? nearestOf(
                        attribute,
                        annotation -> annotation.annotationType().isAnnotationPresent(marker)
                                ? convert.apply(valueOf(annotation, attribute))
                                : null,
                        unset)
                : Optional.empty();
    }

    /**
     * Returns the nearest value of each key.
     *
     * @param boundary an enclosing lookup at which the search stops, because its values are in effect already
     */
    public <V> Map<String, ConfiguredValue<V>> nearestByKey(Entries<V> entries, @Nullable AnnotationLookup boundary) {
        Map<String, ConfiguredValue<V>> nearest = new LinkedHashMap<>();
        for (AnnotationLookup each = this; each != null && each != boundary; each = each.outer) {
            for (List<FoundAnnotation> level : each.levels) {
                if (!level.isEmpty()) {
                    nearest.putAll(winnersOf(level, entries, nearest.keySet()));
                }
            }
        }
        return nearest;
    }

    private <V> Optional<ConfiguredValue<V>> nearestOf(
            String attribute, Function<Annotation, @Nullable V> read, @Nullable V unset) {
        Entries<V> entries = (annotation, origin) -> {
            V value = read.apply(annotation);
            return value == null || value.equals(unset) ? Map.of() : Map.of(attribute, value);
        };
        return Optional.ofNullable(nearestByKey(entries, null).get(attribute));
    }

    private static Object valueOf(Annotation annotation, String attribute) {
        Method method = ReflectionSupport.findMethod(annotation.annotationType(), attribute)
                .orElseThrow();
        return Objects.requireNonNull(ReflectionSupport.invokeMethod(method, annotation));
    }

    private static <V> Map<String, ConfiguredValue<V>> winnersOf(
            List<FoundAnnotation> level, Entries<V> entries, Set<String> decided) {
        record Contest(AnnotatedElement element, String key) {}
        record Entry<V>(Contest contest, int rank, ConfiguredValue<V> given) {}
        List<Entry<V>> all = new ArrayList<>();
        Map<Contest, Integer> best = new HashMap<>();
        for (FoundAnnotation found : level) {
            int rank = 2 * found.depth() + (entries.yields(found.annotation()) ? 1 : 0);
            String origin = found.origin();
            entries.of(found.annotation(), origin).forEach((key, value) -> {
                Contest contest = new Contest(found.element(), key);
                all.add(new Entry<>(contest, rank, new ConfiguredValue<>(value, origin)));
                best.merge(contest, rank, Math::min);
            });
        }
        Map<String, ConfiguredValue<V>> winners = new LinkedHashMap<>();
        for (Entry<V> entry : all) {
            String key = entry.contest().key();
            if (!decided.contains(key) && Integer.valueOf(entry.rank()).equals(best.get(entry.contest()))) {
                ConfiguredValue<V> rival = winners.putIfAbsent(key, entry.given());
                if (rival != null && !rival.value().equals(entry.given().value())) {
                    throw tie(key, rival, entry.given());
                }
            }
        }
        return winners;
    }

    private static JUnitException tie(String key, ConfiguredValue<?> first, ConfiguredValue<?> second) {
        return BadConfiguration.error(
                "%s and %s are equally near and disagree about %s: %s against %s. Remove one, or give the value on a nearer element."
                        .formatted(first.origin(), second.origin(), Text.quote(key), show(first), show(second)));
    }

    private static String show(ConfiguredValue<?> given) {
        return given.value() instanceof String text
                ? Text.quote(text)
                : given.value().toString();
    }

    /** A supertype counts at its greatest distance, so that every type comes before all that it extends. */
    private static List<List<FoundAnnotation>> hierarchyOf(Class<?> type) {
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
                        .flatMap(each -> FoundAnnotation.allOn(each).stream())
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
