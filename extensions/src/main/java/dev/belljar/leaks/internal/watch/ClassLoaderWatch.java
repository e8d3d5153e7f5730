package dev.belljar.leaks.internal.watch;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The context class loader of each thread that runs tests. */
final class ClassLoaderWatch implements Watch {

    private final Map<Thread, ByIdentity> first = new WeakHashMap<>();
    private final Map<Thread, ByIdentity> changed = new HashMap<>();

    @Override
    public Map<?, ?> read() {
        Thread thread = Thread.currentThread();
        ByIdentity loader = new ByIdentity(thread.getContextClassLoader());
        if (first.computeIfAbsent(thread, key -> loader).equals(loader)) {
            changed.remove(thread);
        } else {
            changed.put(thread, loader);
        }
        return Map.copyOf(changed);
    }

    @Override
    public String name(Object key) {
        return "context";
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return ByIdentity.show(value != null ? value : first.get((Thread) key));
    }

    @Override
    public <S extends Suspect> Optional<Set<S>> owners(Object key, Set<S> candidates) {
        return Optional.of(Suspect.on((Thread) key, candidates));
    }

    @Override
    public String fix(Object key) {
        return "put the old loader back in @AfterEach";
    }
}
