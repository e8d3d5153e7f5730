package dev.belljar.hunt.fork.child;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Makes libraries forget what an experiment has left with them. Else the next one in the JVM would get its Spring context and its database.
 * With a version that keeps things elsewhere, reloading gives more hints that do not come true.
 */
final class LibraryCaches {

    private interface Clearing {
        void clear(Object cache) throws Exception;
    }

    private LibraryCaches() {}

    /** A database is only forgotten, and only if it lies in memory. Whoever still has a connection to it notices nothing. */
    static void clear() {
        clear(PrivateNames.CONTEXT_CACHE, LibraryCaches::closeContextsIn);
        clear(PrivateNames.BOOT_APPLICATIONS, LibraryCaches::empty);
        clear(PrivateNames.HSQLDB_IN_MEMORY, LibraryCaches::empty);
        clear(
                PrivateNames.H2_DATABASES,
                all -> ((Map<?, ?>) all)
                        .keySet()
                        .removeIf(name -> String.valueOf(name).startsWith("mem:")));
    }

    private static void clear(PrivateNames.StaticField field, Clearing clearing) {
        try {
            Optional<Class<?>> owner = Classes.find(field.className());
            if (owner.isPresent()) {
                clearing.clear(Classes.valueOf(owner.get(), field.name(), null));
            }
        } catch (Exception | LinkageError otherVersion) {
            // A new JVM checks each failure of a later experiment.
        }
    }

    private static void closeContextsIn(Object cache) throws Exception {
        List<?> contexts = List.copyOf(
                ((Map<?, ?>) Classes.valueOf(cache.getClass(), PrivateNames.CONTEXTS_FIELD, cache)).values());
        empty(cache);
        for (Object context : contexts) {
            ((AutoCloseable) context).close();
        }
    }

    private static void empty(Object cache) throws ReflectiveOperationException {
        if (cache instanceof Map<?, ?> map) {
            map.clear();
        } else {
            cache.getClass().getMethod("clear").invoke(cache);
        }
    }
}
