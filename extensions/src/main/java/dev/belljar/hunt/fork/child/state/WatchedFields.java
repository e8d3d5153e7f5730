package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.Access;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Text;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state in memory: static fields, the fields of objects that outlive a test, system properties and the JVM's defaults. */
public final class WatchedFields implements StateSource, Accesses.Listener {

    /** Only a fork that looks for lines needs these, since a scan sees the change anyway. */
    public static final WatchedMethods REFLECTIVE_WRITES = WatchedMethods.in(
            Set.of(Field.class.getName()), "set\\w*\\(Ljava/lang/Object;.", WatchedMethods.Extent.ENTRY);

    /** Only a fork that looks at each use has these, which show the uses that the JDK and libraries make. */
    public static final WatchedMethods DEFAULTS = WatchedMethods.in(
            Set.of(Locale.class.getName(), TimeZone.class.getName()),
            "[gs]etDefault(Ref)?\\(",
            WatchedMethods.Extent.ENTRY_AND_END);

    private static final int MOST_READS_OF_DEFAULTS = 200;

    /** Up to so many values in all, each scan compares even the fields that nobody has used. */
    private static final int FEW_VALUES = 3_000;

    /** Uses of fields whose class is being initialised come again and again, and there may be millions. */
    private static final int MOST_EARLY_USES = 100_000;

    private final AccessTransformer transformer;
    private final StateUses uses;
    private final Predicate<ClassLoader> isCurrent;
    private final Map<String, List<WatchedField>> fields = new LinkedHashMap<>();
    private final List<LineFinder> lineFinders = new ArrayList<>();
    private final LambdaTags lambdas = new LambdaTags();
    private final ProjectFields projectFields;
    private final SharedObjects objects;
    private final JvmState jvm;
    private final Runnable endListening;
    private final Runnable endListeningToDefaults;
    private final AtomicInteger readsOfDefaults = new AtomicInteger();
    private int earlyUses;

    /**
     * Begins to watch.
     *
     * @param isCurrent whether a loader belongs to this experiment, and not to an earlier one in the same JVM
     */
    public WatchedFields(
            AccessTransformer transformer,
            StateUses uses,
            Probe probe,
            Predicate<Class<?>> isProjects,
            Predicate<ClassLoader> isCurrent) {
        this.transformer = transformer;
        this.uses = uses;
        this.isCurrent = isCurrent;
        Shapes shapes = new Shapes(isProjects);
        WatchedField.Tools tools = new WatchedField.Tools(shapes, lambdas, uses::masked);
        projectFields = new ProjectFields(transformer, isProjects, isCurrent, tools, this::add);
        objects = new SharedObjects(uses, isProjects, tools, this::add);
        jvm = new JvmState(tools, this::add, (name, write) -> uses.record(() -> record(name, write), false));
        probe.focus()
                .filter(leaf -> leaf.kind() == StateKind.PROPERTY)
                .ifPresent(leaf -> jvm.watchProperty(StateKind.subjectOf(leaf.field()), null));
        Stream.of(Leaf.LOCALE, Leaf.TIME_ZONE).forEach(uses::cannotSeeReadsOf);
        endListening = REFLECTIVE_WRITES.onEntry(call -> uses.record(() -> lineFinders.stream()
                .filter(finder -> call.target() instanceof Field field && finder.mayBeIn(field))
                .forEach(finder -> finder.fieldUsed(true))));
        endListeningToDefaults = DEFAULTS.onEntry(this::defaultUsed);
        Accesses.listen(this);
    }

    /** Has the JDK let this package read fields, which must happen before an instance is created. */
    public static void grantAccess(Instrumentation instrumentation) {
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of(PrivateNames.UNSAFE_PACKAGE, Set.of(UnsafeFields.class.getModule())),
                Map.of(),
                Set.of(),
                Map.of());
    }

    @Override
    public boolean used(Accesses.Use use, Class<?> caller) {
        return uses.record(
                () -> {
                    ClassLoader loader = caller.getClassLoader();
                    if (loader == null || !isCurrent.test(loader)) {
                        return false;
                    }
                    if (use.isStatic()) {
                        return use.owner().isEmpty() ? record(use.name(), use.writes()) : recordStatic(use, loader);
                    }
                    boolean enough = true;
                    for (String name : objects.fieldsMeantBy(use)) {
                        enough &= record(name, use.writes());
                    }
                    return enough;
                },
                false);
    }

    @Override
    public void memberUsed(@Nullable Object object, String field) {
        uses.record(() -> lineFinders.forEach(finder -> finder.memberUsed(object, field)));
    }

    @Override
    public Map<Leaf, LeafValue> contentsOf(String name) {
        if (name.equals(Leaf.ALL_PROPERTIES)) {
            return changedProperties();
        }
        if (StateKind.PROPERTY.includes(name)) {
            jvm.watchProperty(StateKind.subjectOf(name), null);
        }
        return named(name).findFirst().map(WatchedField::contents).orElse(Map.of());
    }

    @Override
    public List<StateChange> takeChanges(StateChange.Phase phase, String test) {
        lambdas.enter(test);
        projectFields.findNew();
        projectFields.ofLibraries().forEach(uses::cannotSeeReadsOf);
        objects.endPhase(phase, test).forEach(name -> uses.used(this, name, Access.READ));
        jvm.findNewProperties();
        if (!jvm.seesReads()) {
            uses.cannotSeeReadsOf(Leaf.ALL_PROPERTIES);
        }
        Set<String> blind = transformer.blindSpots().fields();
        List<WatchedField> all = fields.values().stream().flatMap(List::stream).toList();
        boolean thorough = phase == StateChange.Phase.CLASS_TEAR_DOWN
                || blind.contains(Trace.BlindSpots.EVERY_FIELD)
                || all.stream().mapToInt(WatchedField::size).sum() <= FEW_VALUES;
        List<StateChange> changes = new ArrayList<>();
        for (WatchedField field : all) {
            field.collectChanges(uses.wasUsed(field.name()) || blind.contains(field.name()), thorough, phase, changes);
        }
        fields.values().forEach(same -> same.removeIf(WatchedField::isGone));
        lineFinders.forEach(LineFinder::endPhase);
        earlyUses = 0;
        readsOfDefaults.set(0);
        return changes;
    }

    @Override
    public void mark(List<Leaf> leaves) {
        leaves.forEach(leaf -> named(leaf.field()).forEach(WatchedField::mark));
    }

    @Override
    public void undo(List<Leaf> leaves) {
        leaves.forEach(leaf -> named(leaf.field()).forEach(field -> field.undo(leaf.path())));
    }

    @Override
    public void close() {
        Accesses.listen(null);
        endListening.run();
        endListeningToDefaults.run();
        objects.close();
    }

    /** JUnit reads the defaults around every test, which makes no reader of it. */
    private void defaultUsed(WatchedMethods.Call call) {
        String name = call.className().equals(Locale.class.getName()) ? Leaf.LOCALE : Leaf.TIME_ZONE;
        boolean writes = call.method().startsWith("set");
        if (!DEFAULTS.areRunning() && (writes || readsOfDefaults.incrementAndGet() <= MOST_READS_OF_DEFAULTS)) {
            uses.record(() -> (writes || uses.lines().here().isPresent()) && record(name, writes), false);
        }
    }

    /** The others are the same in each fork. */
    private Map<Leaf, LeafValue> changedProperties() {
        jvm.findNewProperties();
        Map<Leaf, LeafValue> changed = new HashMap<>(Map.of(Leaf.of(Leaf.ALL_PROPERTIES), LeafValue.UNTOLD));
        fields.keySet().stream()
                .filter(StateKind.PROPERTY::includes)
                .flatMap(this::named)
                .filter(property -> !property.isAsAtFirst())
                .forEach(property -> property.contents()
                        .forEach((leaf, value) -> changed.put(
                                new Leaf(
                                        Leaf.ALL_PROPERTIES, "[" + Text.quote(StateKind.subjectOf(leaf.field())) + "]"),
                                value)));
        return changed;
    }

    /** Two objects of one class have fields of the same names. */
    private Stream<WatchedField> named(String name) {
        return fields.getOrDefault(name, List.of()).stream();
    }

    private void add(WatchedField field) {
        fields.computeIfAbsent(field.name(), name -> new ArrayList<>(1)).add(field);
        if (StateKind.STATIC_FIELD.includes(field.name())) {
            field.plainValue().ifPresent(value -> uses.beganWith(field.name(), value));
        }
        uses.lines()
                .focusIn(field.name())
                .ifPresent(leaf -> lineFinders.add(new LineFinder(field, leaf, uses.lines())));
    }

    private boolean recordStatic(Accesses.Use use, ClassLoader loader) {
        try {
            Optional<Field> field = projectFields.resolve(use, loader);
            if (field.isPresent() && !UnsafeFields.isInitialised(field.get().getDeclaringClass())) {
                return ++earlyUses > MOST_EARLY_USES;
            }
            return field.isEmpty() || record(projectFields.watch(field.get()).name(), use.writes());
        } catch (RuntimeException | LinkageError unreadable) {
            return true;
        }
    }

    /** Returns whether further uses of this kind are of no interest in this phase. */
    private boolean record(String field, boolean write) {
        boolean enough = true;
        if (uses.lines().focusIn(field).isPresent()) {
            for (LineFinder finder : lineFinders) {
                enough &= finder.fieldUsed(write);
            }
        }
        uses.used(this, field, write ? Access.REPLACE : Access.READ);
        return enough && uses.hasSeenEnoughOf(field);
    }
}
