package dev.belljar.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** A team's {@link ValueRenderer}s. */
final class Renderers {

    static final Renderers NONE = new Renderers(List.of());

    private final List<ValueRenderer<?>> all;
    private final Map<Class<?>, Optional<ValueRenderer<?>>> chosen = new ConcurrentHashMap<>();

    Renderers(List<ValueRenderer<?>> renderers) {
        Map<String, ValueRenderer<?>> byType = new TreeMap<>();
        for (ValueRenderer<?> renderer : renderers) {
            ValueRenderer<?> rival = byType.put(renderer.type().getName(), renderer);
            if (rival != null) {
                throw new ExtensionConfigurationException("ValueRenderer: %s and %s both render %s. Remove one."
                        .formatted(
                                rival.getClass().getName(),
                                renderer.getClass().getName(),
                                renderer.type().getName()));
            }
        }
        all = List.copyOf(byType.values());
    }

    static Renderers load() {
        List<ValueRenderer<?>> found = new ArrayList<>();
        try {
            for (ValueRenderer<?> renderer : ServiceLoader.load(ValueRenderer.class)) {
                found.add(renderer);
            }
        } catch (ServiceConfigurationError e) {
            throw new ExtensionConfigurationException(
                    "META-INF/services/" + e.getMessage()
                            + ". List only public classes with a public constructor that has no parameters.",
                    e);
        }
        return new Renderers(found);
    }

    /** Returns the team's text for the value, or null if there is none. */
    @Nullable
    String render(Object value) {
        if (all.isEmpty()) {
            return null;
        }
        return chosen.computeIfAbsent(value.getClass(), this::choose)
                .map(renderer -> apply(renderer, value))
                .orElse(null);
    }

    /** The most specific type wins. Among unrelated ones the first by name does, whatever the class path's order. */
    private Optional<ValueRenderer<?>> choose(Class<?> type) {
        ValueRenderer<?> best = null;
        for (ValueRenderer<?> renderer : all) {
            if (renderer.type().isAssignableFrom(type)
                    && (best == null || best.type().isAssignableFrom(renderer.type()))) {
                best = renderer;
            }
        }
        return Optional.ofNullable(best);
    }

    private static <T> @Nullable String apply(ValueRenderer<T> renderer, Object value) {
        return OwnText.attempt(() -> renderer.render(renderer.type().cast(value)));
    }
}
