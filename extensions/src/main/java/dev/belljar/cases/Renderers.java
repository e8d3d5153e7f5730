package dev.belljar.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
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
import org.junit.platform.commons.support.ReflectionSupport;

/** A team's {@link ValueRenderer}s. */
final class Renderers {

    static final Renderers NONE = new Renderers(List.of());

    private static final String SERVICE_FILE = "META-INF/services/" + ValueRenderer.class.getName();
    private static final String ADVICE = ". List only public classes with a public constructor that has no parameters.";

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
            throw new ExtensionConfigurationException("META-INF/services/" + e.getMessage() + ADVICE, e);
        }
        for (Class<?> listed : listedInNamedModules()) {
            if (found.stream().noneMatch(each -> each.getClass() == listed)) {
                found.add(create(listed));
            }
        }
        return new Renderers(found);
    }

    /** {@link ServiceLoader} skips these in silence, yet tests that are patched into a module have no other list. */
    private static List<Class<?>> listedInNamedModules() {
        ClassLoader loader =
                requireNonNullElse(Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
        return loader.resources(SERVICE_FILE)
                .flatMap(file -> read(file).lines())
                .map(line -> line.replaceFirst("#.*", "").strip())
                .filter(name -> !name.isEmpty())
                .<Class<?>>flatMap(name -> ReflectionSupport.tryToLoadClass(name, loader).toOptional().stream())
                .filter(type -> type.getModule().isNamed())
                .toList();
    }

    private static String read(URL file) {
        try {
            URLConnection connection = file.openConnection();
            // A cached connection would hold its jar open until the JVM ends.
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            throw new ExtensionConfigurationException("Cannot read " + file, e);
        }
    }

    private static ValueRenderer<?> create(Class<?> type) {
        try {
            return (ValueRenderer<?>) ReflectionSupport.newInstance(type);
        } catch (Exception e) {
            throw new ExtensionConfigurationException(
                    SERVICE_FILE + ": " + type.getName() + " is no ValueRenderer that can be created" + ADVICE, e);
        }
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
