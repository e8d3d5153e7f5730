package dev.belljar.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Fixtures from source text. Until it is closed, the calling thread loads classes through it, with assertions on as under Surefire. */
public final class CompiledFixtures implements AutoCloseable {

    private final ClassLoader before = Thread.currentThread().getContextClassLoader();
    private final URLClassLoader loader;

    /** The source has the class {@code Fixtures}, in no package. */
    public CompiledFixtures(Path folder, String source) throws IOException {
        Path file = Files.writeString(folder.resolve("Fixtures.java"), source);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), file.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
        loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before);
        loader.setDefaultAssertionStatus(true);
        Thread.currentThread().setContextClassLoader(loader);
    }

    /** Loads classes that are nested in {@code Fixtures}. */
    public Class<?>[] load(List<String> names) throws ClassNotFoundException {
        List<Class<?>> classes = new ArrayList<>();
        for (String name : names) {
            classes.add(loader.loadClass("Fixtures$" + name));
        }
        return classes.toArray(Class<?>[]::new);
    }

    @Override
    public void close() throws IOException {
        Thread.currentThread().setContextClassLoader(before);
        loader.close();
    }
}
