package dev.belljar.properties;

import dev.belljar.internal.Scope;
import dev.belljar.internal.SharedHook;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Lets a scope that runs alone change the JVM's own properties, and puts them back afterwards. */
@SuppressWarnings("ReferenceEquality")
final class InPlace {

    private InPlace() {}

    static Layer open(Scope scope, @Nullable Layer outer) {
        Properties installed = System.getProperties();
        Properties jvm = SharedHook.behind(installed);
        Properties before = (Properties) jvm.clone();
        scope.onClose(() -> {
            makeEqual(jvm, before);
            System.setProperties(installed);
        });
        if (outer != null && outer.routing == installed) {
            makeEqual(jvm, outer.values);
        }
        System.setProperties(jvm);
        return new Layer(scope, jvm, outer == null ? before : outer.original(), null);
    }

    /** Touches only what differs, so that other threads never find a key missing that stays. */
    private static void makeEqual(Properties properties, Properties wanted) {
        wanted.forEach((key, value) -> {
            if (properties.get(key) != value) {
                properties.put(key, value);
            }
        });
        if (properties.size() != wanted.size()) {
            properties.keySet().retainAll(wanted.keySet());
        }
    }
}
