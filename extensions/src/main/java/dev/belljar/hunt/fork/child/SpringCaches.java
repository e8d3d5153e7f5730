package dev.belljar.hunt.fork.child;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes Spring forget the classes of an experiment that has ended. Else the next would get its context, with its beans and its database. */
final class SpringCaches {

    private SpringCaches() {}

    /** Does nothing without Spring. With a version that keeps things elsewhere, reloading gives more hints that do not come true. */
    static void clear() {
        try {
            Optional<Class<?>> loader = Classes.find(PrivateNames.CONTEXT_LOADING.className());
            if (loader.isPresent()) {
                closeContextsIn(Classes.valueOf(loader.get(), PrivateNames.CONTEXT_CACHE_FIELD, null));
            }
            Optional<Class<?>> finder = Classes.find(PrivateNames.BOOT_FINDER);
            if (finder.isPresent()) {
                ((Map<?, ?>) Classes.valueOf(finder.get(), PrivateNames.BOOT_FINDER_FIELD, null)).clear();
            }
        } catch (Exception | LinkageError otherVersion) {
            // A new JVM checks each failure of a later experiment.
        }
    }

    private static void closeContextsIn(Object cache) throws Exception {
        List<?> contexts = List.copyOf(
                ((Map<?, ?>) Classes.valueOf(cache.getClass(), PrivateNames.CONTEXTS_FIELD, cache)).values());
        cache.getClass().getMethod("clear").invoke(cache);
        for (Object context : contexts) {
            ((AutoCloseable) context).close();
        }
    }
}
