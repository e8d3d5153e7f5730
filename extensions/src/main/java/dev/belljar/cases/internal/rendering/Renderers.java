package dev.belljar.cases.internal.rendering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Chooses among a team's own renderers. */
public final class Renderers {

    public static final Renderers NONE = new Renderers(List.of());

    /** One renderer, with the type that it renders. */
    public record Entry(Class<?> type, Class<?> implementation, Function<Object, @Nullable String> render) {}

    private final List<Entry> all;
    private final Map<Class<?>, Optional<Entry>> chosen = new ConcurrentHashMap<>();

    public Renderers(List<Entry> renderers) {
        Map<String, Entry> byType = new TreeMap<>();
        for (Entry renderer : renderers) {
            Entry rival = byType.put(renderer.type().getName(), renderer);
            if (rival != null) {
                throw new ExtensionConfigurationException("ValueRenderer: %s and %s both render %s. Remove one."
                        .formatted(
                                rival.implementation().getName(),
                                renderer.implementation().getName(),
                                renderer.type().getName()));
            }
        }
        all = List.copyOf(byType.values());
    }

    /** Returns the team's text for the value, or null if there is none. */
    @Nullable
    public String render(Object value) {
        if (all.isEmpty()) {
            return null;
        }
        return chosen.computeIfAbsent(value.getClass(), this::choose)
                .map(renderer -> ToStringText.attempt(() -> renderer.render().apply(value)))
                .orElse(null);
    }

    /** The most specific type wins. Among unrelated ones the first by name does, whatever the class path's order. */
    private Optional<Entry> choose(Class<?> type) {
        Entry best = null;
        for (Entry renderer : all) {
            if (renderer.type().isAssignableFrom(type)
                    && (best == null || best.type().isAssignableFrom(renderer.type()))) {
                best = renderer;
            }
        }
        return Optional.ofNullable(best);
    }
}
