package dev.belljar.properties.internal;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.running.ThreadLog;
import dev.belljar.internal.scope.OpeningThread;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system properties of one running class or test. */
public final class ScopeProperties {

    public static final ScopeLocal<ScopeProperties> OF_SCOPE = new ScopeLocal<>();

    /** The JDK sets it when it first needs the default zone. */
    private static final String SET_BY_JDK = "user.timezone";

    final Scope scope;
    final OpeningThread openingThread;
    final StaticInitialisers initialisers;

    /** Null if the values are the JVM's own object, which all threads see. */
    final @Nullable PerThreadProperties router;

    /** What this scope's threads wrote here while other tests ran. The tests inside it start with that. */
    final ThreadLog doubtfulWrites = new ThreadLog();

    private final @Nullable ScopeProperties outer;
    private final Set<String> declaredKeys;

    /** What the JVM had before Belljar changed anything. */
    private final Snapshot original;

    /** A view shares these with other views until it is first changed. */
    private volatile Properties values;

    private volatile boolean ownsValues;

    /** What the JVM's own object is to hold afterwards, if the scope changes that. */
    private volatile @Nullable Snapshot toRestore;

    private volatile List<StaticInitialisers.Undone> missed = List.of();

    private ScopeProperties(
            Scope scope,
            @Nullable ScopeProperties outer,
            Set<String> declaredKeys,
            Properties values,
            Snapshot start,
            @Nullable PerThreadProperties router) {
        this.scope = scope;
        this.openingThread = scope.openingThread();
        this.initialisers = outer == null ? StaticInitialisers.of(scope.run().build()) : outer.initialisers;
        this.outer = outer;
        this.declaredKeys = declaredKeys;
        this.values = values;
        this.original = outer == null ? start : outer.original;
        this.router = router;
        this.ownsValues = router == null;
        this.toRestore = router == null ? start : null;
    }

    static ScopeProperties inPlace(
            Scope scope, @Nullable ScopeProperties outer, Set<String> declaredKeys, Properties jvm, Snapshot before) {
        return new ScopeProperties(scope, outer, declaredKeys, jvm, before, null);
    }

    static ScopeProperties view(
            Scope scope,
            @Nullable ScopeProperties outer,
            Set<String> declaredKeys,
            Snapshot start,
            PerThreadProperties router) {
        return new ScopeProperties(scope, outer, declaredKeys, start.sharedCopy(), start, router);
    }

    public Scope scope() {
        return scope;
    }

    /** Returns the values, which must not be changed. */
    Properties values() {
        return values;
    }

    public Properties valuesToChange() {
        if (!ownsValues) {
            copyValues();
        }
        return values;
    }

    /** Sets again what the initialiser of the scope's class has set, since it will not run again. */
    public void repeatInitialiser() {
        if (scope.kind() == Scope.Kind.CLASS || (outer == null && scope.kind() == Scope.Kind.TEST)) {
            initialisers.repeatFor(this);
        }
    }

    /** Whether an annotation gives the key its value, here or further out. */
    boolean declares(Object key) {
        return declaredKeys.contains(key) || (outer != null && outer.declares(key));
    }

    /** Makes a change that neither this scope nor those around it will undo. */
    void keep(Object key, @Nullable Object value) {
        for (ScopeProperties each = this; each != null; each = each.outer) {
            each.keepHere(key, value);
        }
    }

    /** Undoes the changes to the JVM's own object, and returns what that holds now. */
    Snapshot restore() {
        Snapshot before = requireNonNull(toRestore);
        before.restore(values);
        return before;
    }

    synchronized void miss(StaticInitialisers.Undone write) {
        if (missed.stream().noneMatch(each -> each.key().equals(write.key()))) {
            missed = Stream.concat(missed.stream(), Stream.of(write)).toList();
        }
    }

    /** Returns the keys that differ from the JVM's own and those that were missed, for the failure note. Values may be secret. */
    @Nullable
    public String describe() {
        List<String> lines = new ArrayList<>();
        Properties now = values;
        describe("set: ", now.keySet().stream().filter(this::changed), lines);
        describe("cleared: ", original.asMap().keySet().stream().filter(key -> !now.containsKey(key)), lines);
        List<String> misses = Stream.iterate(this, Objects::nonNull, each -> each.outer)
                .flatMap(each -> each.missed.stream())
                .map(write -> "missed: " + write.describe())
                .distinct()
                .toList();
        if (!misses.isEmpty()) {
            lines.addAll(misses);
            lines.add(StaticInitialisers.ADVICE);
        }
        return lines.isEmpty() ? null : String.join("\n", lines);
    }

    private synchronized void copyValues() {
        if (!ownsValues) {
            values = (Properties) values.clone();
            ownsValues = true;
        }
    }

    private synchronized void keepHere(Object key, @Nullable Object value) {
        PropertyEdit.set(valuesToChange(), key, value);
        Snapshot before = toRestore;
        if (before != null) {
            toRestore = before.with(key, value);
        }
    }

    private boolean changed(Object key) {
        Object before = original.asMap().get(key);
        return !Objects.equals(values.get(key), before) && !(before == null && isDefaultZone(key));
    }

    private boolean isDefaultZone(Object key) {
        return key.equals(SET_BY_JDK) && TimeZone.getDefault().getID().equals(values.get(key));
    }

    private static void describe(String heading, Stream<Object> keys, List<String> lines) {
        List<String> names =
                keys.map(key -> Text.escape(key.toString())).sorted().toList();
        if (!names.isEmpty()) {
            lines.add(heading + String.join(", ", names));
        }
    }
}
