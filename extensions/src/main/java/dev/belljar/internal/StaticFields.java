package dev.belljar.internal;

import dev.belljar.internal.scope.Scope;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which running class has its value in an injected static field. All subclasses of the field's class share that one place. */
final class StaticFields {

    private final Map<Field, Scope> holders = new HashMap<>();

    private StaticFields() {}

    /** Gives the scope the field until it closes, or returns the class beside it that has the field now. */
    static @Nullable Scope take(Field field, Scope scope) {
        return scope.run()
                .shared(StaticFields.class, settings -> new StaticFields())
                .hold(field, scope);
    }

    private synchronized @Nullable Scope hold(Field field, Scope scope) {
        Scope holder = holders.get(field);
        if (holder != null && !scope.isWithin(holder)) {
            return holder;
        }
        holders.put(field, scope);
        scope.onEnd(() -> giveBack(field, holder));
        return null;
    }

    private synchronized void giveBack(Field field, @Nullable Scope outer) {
        holders.compute(field, (same, inner) -> outer);
    }
}
