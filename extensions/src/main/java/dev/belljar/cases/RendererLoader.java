package dev.belljar.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.belljar.cases.internal.rendering.Renderers;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds a team's {@link ValueRenderer}s. */
final class RendererLoader {

    private static final String SERVICE_FILE = "META-INF/services/" + ValueRenderer.class.getName();
    private static final String ADVICE = ". List only public classes with a public constructor that has no parameters.";

    private RendererLoader() {}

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
        return combine(found);
    }

    static Renderers combine(List<ValueRenderer<?>> renderers) {
        return new Renderers(renderers.stream().map(RendererLoader::entryOf).toList());
    }

    private static <T> Renderers.Entry entryOf(ValueRenderer<T> renderer) {
        return new Renderers.Entry(
                renderer.type(),
                renderer.getClass(),
                value -> renderer.render(renderer.type().cast(value)));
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
}
