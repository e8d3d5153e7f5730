package dev.belljar.properties;

import dev.belljar.internal.Scope;
import dev.belljar.internal.Slot;
import dev.belljar.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The system properties of one running class or test. */
final class Layer {

    static final Slot<Layer> SLOT = new Slot<>();
    private static final int MOST_STRAY_READS = 10;

    /** The JDK sets it when it first needs the default zone. */
    private static final String SET_BY_JDK = "user.timezone";

    final Scope scope;
    final Properties values;

    /** Null if the values are the JVM's own object, which all threads see. */
    final @Nullable Routing routing;

    /** The routing again, unless this is a class's view, whose reads are compared with its tests'. It keeps a read short. */
    final @Nullable Routing routingOfTest;

    private final Snapshot original;
    private final Map<String, String> strayReaders = new ConcurrentHashMap<>(0);

    /** The original is what the JVM had before Belljar changed anything. */
    Layer(Scope scope, Properties values, Snapshot original, @Nullable Routing routing) {
        this.scope = scope;
        this.values = values;
        this.original = original;
        this.routing = routing;
        this.routingOfTest = scope.kind() == Scope.Kind.CLASS ? null : routing;
    }

    Snapshot original() {
        return original;
    }

    /** Records that the calling thread, which is none of this scope's, looked the key up in other properties. */
    void compareRead(Object key, Properties seen) {
        if (!Objects.equals(values.get(key), seen.get(key)) && changed(key) && strayReaders.size() < MOST_STRAY_READS) {
            strayReaders.putIfAbsent(key.toString(), Thread.currentThread().getName());
        }
    }

    /** Returns the keys that differ from the JVM's own, for the failure note. Values may be secret. */
    @Nullable
    String describe() {
        List<String> lines = new ArrayList<>();
        describe("set: ", values.keySet().stream().filter(this::changed), lines);
        describe("cleared: ", original.asMap().keySet().stream().filter(key -> !values.containsKey(key)), lines);
        new TreeMap<>(strayReaders)
                .forEach((key, thread) -> lines.add("thread " + Text.quote(thread) + " read " + Text.escape(key)
                        + ", but is not this test's and did not see its value"));
        if (!strayReaders.isEmpty()) {
            lines.add(
                    "If it works for this test, wrap its executor with TestProperties.carryInto, or add @JvmWideProperties.");
        }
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
