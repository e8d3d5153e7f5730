package dev.belljar.order;

import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Notices changes to the static fields of the project's own classes, to the system properties and to the JVM's defaults. */
final class StaticState {

    private static final Fingerprint ABSENT = new Fingerprint(0, 0);

    private final Supplier<Class<?>[]> loadedClasses;
    private final ForkPlan plan;
    private final RawMemory memory;
    private final ObjectWalk walk;
    private final ClassLoadingMXBean loading = ManagementFactory.getClassLoadingMXBean();
    private final Set<Class<?>> known = new HashSet<>();
    private final List<Class<?>> notYetInitialised = new ArrayList<>();
    private final Map<String, RawMemory.Address> fields = new LinkedHashMap<>();
    private final Map<String, Fingerprint> values = new HashMap<>();
    private Map<Object, Object> properties = new HashMap<>(System.getProperties());
    private long loaded;

    StaticState(Supplier<Class<?>[]> loadedClasses, ForkPlan plan) {
        this.loadedClasses = loadedClasses;
        this.plan = plan;
        this.memory = new RawMemory();
        this.walk = new ObjectWalk(memory);
        scan(StateChange.Phase.CLASS_SET_UP);
    }

    /** Returns what has changed since the last call. */
    List<StateChange> scan(StateChange.Phase phase) {
        findFields();
        List<StateChange> changes = new ArrayList<>(0);
        BiConsumer<String, Fingerprint> compare = (name, value) -> {
            Fingerprint before = values.put(name, value);
            if (before == null || before.hash() != value.hash()) {
                changes.add(new StateChange(name, value, before == null, phase));
            }
        };
        fields.forEach((name, address) -> compare.accept(name, walk.of(memory.read(address, null))));
        compare.accept(
                "the default locale", walk.of(Locale.getDefault() + " " + Locale.getDefault(Locale.Category.FORMAT)));
        compare.accept("the default time zone", walk.of(TimeZone.getDefault().getID()));
        if (!properties.equals(System.getProperties())) {
            Map<Object, Object> now = new HashMap<>(System.getProperties());
            Stream.concat(properties.keySet().stream(), now.keySet().stream())
                    .distinct()
                    .filter(key -> !Objects.equals(properties.get(key), now.get(key)))
                    .forEach(key -> changes.add(new StateChange(
                            "system property " + key,
                            now.containsKey(key) ? walk.of(now.get(key)) : ABSENT,
                            false,
                            phase)));
            properties = now;
        }
        return changes;
    }

    private void findFields() {
        if (loaded != loading.getTotalLoadedClassCount()) {
            loaded = loading.getTotalLoadedClassCount();
            for (Class<?> type : loadedClasses.get()) {
                if (type.getClassLoader() != null && known.add(type) && isOwn(type)) {
                    notYetInitialised.add(type);
                }
            }
        }
        notYetInitialised.removeIf(type -> {
            boolean initialised = memory.isInitialised(type);
            if (initialised) {
                ObjectWalk.fieldsOf(type)
                        .filter(StaticState::canChange)
                        .forEach(field -> fields.put(type.getName() + "." + field.getName(), memory.addressOf(field)));
            }
            return initialised;
        });
    }

    private boolean isOwn(Class<?> type) {
        if (type.isArray() || type.isHidden()) {
            return false;
        }
        Optional<String> path = ClassPath.entryOf(type);
        return !path.equals(ClassPath.BELLJAR)
                && (path.filter(plan.ownPaths()::contains).isPresent()
                        || plan.ownPackages().stream().anyMatch(type.getName()::startsWith));
    }

    private static boolean canChange(Field field) {
        boolean constant = Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.isStatic(field.getModifiers()) && !constant && !field.isSynthetic();
    }
}
