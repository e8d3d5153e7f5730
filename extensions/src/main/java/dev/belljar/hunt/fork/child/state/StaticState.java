package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.fork.child.access.AccessTransformer;
import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.project.ProjectCode;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches one experiment: which static fields, system properties and defaults each of its phases uses and changes. */
public final class StaticState implements Accesses.Listener, AutoCloseable {

    /** Up to so many values in all, each scan compares even the fields that nobody has used. */
    private static final int FEW_VALUES = 3_000;

    /** Uses of fields whose class is being initialised come again and again, and there may be millions. */
    private static final int MOST_EARLY_USES = 100_000;

    /** A thread of the tests may hold a lock that a scan needs, so it does not wait for a scan for ever. */
    private static final long PATIENCE_NANOS = 200_000_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final AccessTransformer transformer;
    private final Probe probe;
    private final Predicate<Class<?>> isProjects;
    private final Predicate<ClassLoader> isCurrent;
    private final List<WatchedField> fields = new ArrayList<>();
    private final Set<String> reads = new HashSet<>();
    private final Set<String> writes = new HashSet<>();
    private final Map<String, LeafValue> initial = new HashMap<>();
    private final LambdaTags lambdas = new LambdaTags();
    private final Set<String> unseen = new HashSet<>(Set.of(Leaf.LOCALE, Leaf.TIME_ZONE));
    private final ProjectFields projectFields;
    private final JvmState jvm;
    private @Nullable LineFinder lines;
    private int earlyUses;

    /**
     * Begins to watch.
     *
     * @param isCurrent whether a loader belongs to this experiment, and not to an earlier one in the same JVM
     */
    public StaticState(
            AccessTransformer transformer, ProjectCode project, Probe probe, Predicate<ClassLoader> isCurrent) {
        this.transformer = transformer;
        this.probe = probe;
        this.isCurrent = isCurrent;
        Map<Class<?>, Boolean> own = new HashMap<>();
        this.isProjects = type -> own.computeIfAbsent(type, project::contains);
        lock.lock();
        try {
            WatchedField.Tools tools = new WatchedField.Tools(new Shapes(isProjects), lambdas);
            projectFields = new ProjectFields(transformer, isProjects, isCurrent, tools, this::add);
            jvm = new JvmState(tools, this::add, (name, write) -> guarded(() -> record(name, write)));
            probe.focus()
                    .map(Leaf::field)
                    .filter(name -> name.startsWith(Leaf.PROPERTY))
                    .ifPresent(name -> jvm.watchProperty(name.substring(Leaf.PROPERTY.length()), null));
            Accesses.listen(this);
        } finally {
            lock.unlock();
        }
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
        return guarded(() -> {
            ClassLoader loader = caller.getClassLoader();
            if (loader == null || !isCurrent.test(loader)) {
                return false;
            }
            if (use.owner().isEmpty()) {
                return record(use.name(), use.writes());
            }
            Optional<Field> field = projectFields.resolve(use, loader);
            if (field.isPresent() && !UnsafeFields.isInitialised(field.get().getDeclaringClass())) {
                return ++earlyUses > MOST_EARLY_USES;
            }
            return field.isEmpty() || record(projectFields.watch(field.get()).name(), use.writes());
        });
    }

    @Override
    public void memberUsed(@Nullable Object object) {
        guarded(() -> {
            if (lines != null) {
                lines.memberUsed(object);
            }
            return true;
        });
    }

    /**
     * Ends a phase, and returns what has happened in it.
     *
     * @param name of the test or class
     */
    public Trace scan(StateChange.Phase phase, String name) {
        lock.lock();
        try {
            lambdas.enter(name);
            projectFields.findNew();
            jvm.findNewProperties();
            if (!jvm.seesReads()) {
                unseen.add(Leaf.ALL_PROPERTIES);
            }
            Trace.BlindSpots blind = transformer.blindSpots();
            boolean thorough = phase == StateChange.Phase.CLASS_TEAR_DOWN
                    || blind.fields().contains(Trace.BlindSpots.EVERY_FIELD)
                    || fields.stream().mapToInt(WatchedField::size).sum() <= FEW_VALUES;
            List<StateChange> changes = new ArrayList<>();
            for (WatchedField field : fields) {
                boolean used = reads.contains(field.name())
                        || writes.contains(field.name())
                        || blind.fields().contains(field.name());
                field.collectChanges(used, thorough, phase, changes);
            }
            Trace trace = new Trace(
                    phase == StateChange.Phase.TEST ? Set.copyOf(reads) : Set.of(),
                    phase == StateChange.Phase.TEST ? Set.of() : Set.copyOf(reads),
                    Set.copyOf(writes),
                    changes,
                    Map.copyOf(initial),
                    lines == null ? Optional.empty() : lines.takeWritten(),
                    lines == null ? Optional.empty() : lines.takeRead());
            reads.clear();
            writes.clear();
            initial.clear();
            earlyUses = 0;
            Accesses.repeat();
            return trace;
        } finally {
            lock.unlock();
        }
    }

    /** Makes the state of the last scan the one that {@link #undo} goes back to. Before, that is the state of a fresh JVM. */
    public void mark() {
        forEachUndone((field, leaf) -> field.mark());
    }

    /** Takes back the changes to the fields that the probe names. */
    public void undo() {
        forEachUndone((field, leaf) -> field.undo(leaf.members()));
    }

    public Trace.BlindSpots blindSpots() {
        lock.lock();
        try {
            Trace.BlindSpots ofClasses = transformer.blindSpots();
            return new Trace.BlindSpots(
                    ofClasses.classes(),
                    Stream.of(ofClasses.fields(), unseen, projectFields.ofLibraries())
                            .flatMap(Set::stream)
                            .collect(Collectors.toSet()));
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        Accesses.listen(null);
    }

    private void forEachUndone(BiConsumer<WatchedField, Leaf> action) {
        lock.lock();
        try {
            for (Leaf leaf : probe.undone()) {
                fields.stream()
                        .filter(field -> field.name().equals(leaf.field()))
                        .forEach(field -> action.accept(field, leaf));
            }
        } finally {
            lock.unlock();
        }
    }

    private void add(WatchedField field) {
        fields.add(field);
        if (Leaf.isStaticField(field.name())) {
            field.plainValue().ifPresent(value -> initial.put(field.name(), value));
        }
        if (isInFocus(field.name())) {
            lines = new LineFinder(field, probe.focus().orElseThrow(), isProjects);
        }
    }

    /** Returns whether further uses of this kind are of no interest in this phase. */
    private boolean record(String field, boolean write) {
        if (write) {
            writes.add(field);
        } else if (!writes.contains(field)) {
            reads.add(field);
        }
        return lines == null || !isInFocus(field) || lines.fieldUsed(write);
    }

    private boolean isInFocus(String field) {
        return probe.focus().isPresent() && probe.focus().get().field().equals(field);
    }

    /** Runs on a thread of the tests, which must notice nothing: no interrupt is cleared, and nothing is thrown. */
    @SuppressWarnings("ThreadPriorityCheck")
    private boolean guarded(BooleanSupplier action) {
        if (lock.isHeldByCurrentThread()) {
            return false;
        }
        long start = System.nanoTime();
        while (!lock.tryLock()) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                return false;
            }
            Thread.yield();
        }
        try {
            return action.getAsBoolean();
        } catch (RuntimeException | LinkageError e) {
            return true;
        } finally {
            lock.unlock();
        }
    }
}
