package dev.belljar.properties.internal;

import dev.belljar.internal.running.ThreadLog;
import dev.belljar.internal.scope.OpeningThread;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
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
    final Properties values;

    /** Null if the values are the JVM's own object, which all threads see. */
    final @Nullable PerThreadProperties router;

    /** What this scope's threads wrote here while other tests ran. The tests inside it start with that. */
    final ThreadLog doubtfulWrites = new ThreadLog();

    private final Snapshot original;

    /** The original is what the JVM had before Belljar changed anything. */
    ScopeProperties(Scope scope, Properties values, Snapshot original, @Nullable PerThreadProperties router) {
        this.scope = scope;
        this.openingThread = scope.openingThread();
        this.values = values;
        this.original = original;
        this.router = router;
    }

    public Scope scope() {
        return scope;
    }

    public Properties values() {
        return values;
    }

    Snapshot original() {
        return original;
    }

    /** Returns the keys that differ from the JVM's own, for the failure note. Values may be secret. */
    @Nullable
    public String describe() {
        List<String> lines = new ArrayList<>();
        describe("set: ", values.keySet().stream().filter(this::changed), lines);
        describe("cleared: ", original.asMap().keySet().stream().filter(key -> !values.containsKey(key)), lines);
        return lines.isEmpty() ? null : String.join("\n", lines);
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
