package dev.belljar.order.state;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.order.model.Fingerprint;
import dev.belljar.order.model.ProjectCode;
import dev.belljar.order.model.StateChange;
import java.lang.instrument.Instrumentation;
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
import java.util.Set;
import java.util.TimeZone;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Notices changes to the static fields of the project's own classes, to the system properties and to the JVM's defaults. */
public final class StaticState {

    private static final Fingerprint ABSENT = new Fingerprint(0, 0);

    private final Supplier<Class<?>[]> loadedClasses;
    private final ProjectCode project;
    private final UnsafeFieldReader reader;
    private final Fingerprinter fingerprinter;
    private final ClassLoadingMXBean loading = ManagementFactory.getClassLoadingMXBean();
    private final Set<Class<?>> known = new HashSet<>();
    private final List<Class<?>> notYetInitialised = new ArrayList<>();
    private final Map<String, UnsafeFieldReader.Address> fields = new LinkedHashMap<>();
    private final Map<String, Fingerprint> values = new HashMap<>();
    private Map<Object, Object> properties = new HashMap<>(System.getProperties());
    private long loaded;

    public StaticState(Supplier<Class<?>[]> loadedClasses, ProjectCode project) {
        this.loadedClasses = loadedClasses;
        this.project = project;
        this.reader = new UnsafeFieldReader();
        this.fingerprinter = new Fingerprinter(reader);
        scan(StateChange.Phase.CLASS_SET_UP);
    }

    /** Has the JDK let this package read fields, which must happen before an instance is created. */
    public static void grantAccess(Instrumentation instrumentation) {
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of(PrivateNames.UNSAFE_PACKAGE, Set.of(UnsafeFieldReader.class.getModule())),
                Map.of(),
                Set.of(),
                Map.of());
    }

    /** Returns what has changed since the last call. */
    public List<StateChange> scan(StateChange.Phase phase) {
        findFields();
        List<StateChange> changes = new ArrayList<>(0);
        BiConsumer<String, Fingerprint> compare = (name, value) -> {
            Fingerprint before = values.put(name, value);
            if (before == null || before.hash() != value.hash()) {
                changes.add(new StateChange(name, value, before == null, phase));
            }
        };
        fields.forEach((name, address) -> compare.accept(name, fingerprinter.fingerprint(reader.read(address, null))));
        compare.accept(
                "the default locale",
                fingerprinter.fingerprint(Locale.getDefault() + " " + Locale.getDefault(Locale.Category.FORMAT)));
        compare.accept(
                "the default time zone",
                fingerprinter.fingerprint(TimeZone.getDefault().getID()));
        if (!properties.equals(System.getProperties())) {
            Map<Object, Object> now = new HashMap<>(System.getProperties());
            Stream.concat(properties.keySet().stream(), now.keySet().stream())
                    .distinct()
                    .filter(key -> !Objects.equals(properties.get(key), now.get(key)))
                    .forEach(key -> changes.add(new StateChange(
                            "system property " + key,
                            now.containsKey(key) ? fingerprinter.fingerprint(now.get(key)) : ABSENT,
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
                if (type.getClassLoader() != null && known.add(type) && project.contains(type)) {
                    notYetInitialised.add(type);
                }
            }
        }
        notYetInitialised.removeIf(type -> {
            boolean initialised = reader.isInitialised(type);
            if (initialised) {
                Fingerprinter.fieldsOf(type)
                        .filter(StaticState::canChange)
                        .forEach(field -> fields.put(type.getName() + "." + field.getName(), reader.addressOf(field)));
            }
            return initialised;
        });
    }

    private static boolean canChange(Field field) {
        boolean constant = Modifier.isFinal(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return Modifier.isStatic(field.getModifiers()) && !constant && !field.isSynthetic();
    }
}
