package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.access.Accesses;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the static fields to watch: those of the project's classes once they are initialised, and a library's that it assigns. */
final class ProjectFields {

    private final AccessTransformer transformer;
    private final Predicate<Class<?>> isProjects;
    private final Predicate<ClassLoader> isCurrent;
    private final WatchedField.Tools tools;
    private final Consumer<WatchedField> watch;

    /** The classes that are not initialised yet, with their compile-time constants. */
    private final Map<Class<?>, Set<String>> waiting = new LinkedHashMap<>();

    private final Map<Field, WatchedField> watched = new HashMap<>();
    private final Map<Accesses.Use, Optional<Field>> resolved = new HashMap<>();
    private final Set<AccessTransformer.LoadedClass> announced = new HashSet<>();
    private final Set<String> ofLibraries = new HashSet<>();

    /**
     * Begins with no field.
     *
     * @param isCurrent whether a loader belongs to this experiment, and not to an earlier one in the same JVM
     * @param watch takes each field when it is found
     */
    ProjectFields(
            AccessTransformer transformer,
            Predicate<Class<?>> isProjects,
            Predicate<ClassLoader> isCurrent,
            WatchedField.Tools tools,
            Consumer<WatchedField> watch) {
        this.transformer = transformer;
        this.isProjects = isProjects;
        this.isCurrent = isCurrent;
        this.tools = tools;
        this.watch = watch;
    }

    /** Returns the names of the watched fields whose readers are unknown, because they belong to a library. */
    Set<String> ofLibraries() {
        return ofLibraries;
    }

    /** Returns the field that an instruction means, unless that belongs to a library and has not been assigned. */
    Optional<Field> resolve(Accesses.Use use, ClassLoader loader) {
        return resolved.computeIfAbsent(
                        use, key -> load(use.owner(), loader).flatMap(owner -> declared(owner, use.name())))
                .filter(field ->
                        use.writes() || isProjects.test(field.getDeclaringClass()) || watched.containsKey(field));
    }

    /** The field's class must be initialised. */
    WatchedField watch(Field field) {
        WatchedField known = watched.get(field);
        if (known != null) {
            return known;
        }
        UnsafeFields.Address address = UnsafeFields.addressOf(field);
        WatchedField added = new WatchedField(
                field.getDeclaringClass().getName() + "." + field.getName(),
                address.read(null),
                () -> address.read(null),
                value -> address.write(null, value),
                tools);
        watched.put(field, added);
        if (!isProjects.test(field.getDeclaringClass())) {
            ofLibraries.add(added.name());
        }
        watch.accept(added);
        return added;
    }

    /** Also finds the fields that no instruction has used yet, which reflection may change. */
    void findNew() {
        for (AccessTransformer.LoadedClass next = transformer.takeLoaded();
                next != null;
                next = transformer.takeLoaded()) {
            // A class that cannot be loaded, as for lack of its superclass, is announced again by each attempt.
            Optional<Class<?>> type = isCurrent.test(next.loader()) && announced.add(next)
                    ? load(next.name(), next.loader())
                    : Optional.empty();
            if (type.isPresent()) {
                waiting.put(type.get(), next.constants());
            }
        }
        for (Class<?> type : List.copyOf(waiting.keySet())) {
            if (UnsafeFields.isInitialised(type)) {
                Set<String> skipped = Objects.requireNonNull(waiting.remove(type));
                UnsafeFields.declaredBy(type).stream()
                        .filter(field -> Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                        .filter(field -> !skipped.contains(field.getName()))
                        .forEach(this::watch);
            }
        }
    }

    private static Optional<Class<?>> load(String name, ClassLoader loader) {
        try {
            return Optional.of(Class.forName(name, false, loader));
        } catch (ClassNotFoundException | LinkageError e) {
            return Optional.empty();
        }
    }

    /** Searches as the JVM does: the class, its interfaces, its superclass. */
    private static Optional<Field> declared(Class<?> type, String name) {
        return UnsafeFields.declaredBy(type).stream()
                .filter(field -> field.getName().equals(name) && Modifier.isStatic(field.getModifiers()))
                .findFirst()
                .or(() -> Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                        .flatMap(above -> declared(above, name).stream())
                        .findFirst());
    }
}
