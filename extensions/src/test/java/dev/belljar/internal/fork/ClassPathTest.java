package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassPathTest {

    @Test
    void addsWhatClassLoadersHideAfterTheJvmsOwnEntriesParentsFirst(@TempDir Path temp) throws IOException {
        Path folder = temp.toRealPath();
        List<Path> paths = Stream.of("outer one", "inner-1", "inner-2")
                .map(folder::resolve)
                .toList();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader outer =
                        new URLClassLoader(new URL[] {paths.get(0).toUri().toURL()}, before);
                URLClassLoader inner = new URLClassLoader(
                        new URL[] {
                            paths.get(1).toUri().toURL(), paths.get(2).toUri().toURL()
                        },
                        outer)) {
            thread.setContextClassLoader(inner);

            assertThat(ClassPath.current())
                    .contains(entryOf(Test.class))
                    .doesNotHaveDuplicates()
                    .endsWith(paths.stream().map(Path::toString).toArray(String[]::new));
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Test
    void aJarThatOnlyListsOthersGivesWayToThemEachOnce(@TempDir Path temp) throws IOException {
        Path real = Files.createDirectory(temp.toRealPath().resolve("real repository"));
        Path link = Files.createSymbolicLink(temp.resolve("link"), real);
        Path library = jar(real.resolve("library.jar"), "helper.jar", "Library.class");
        Path helper = jar(real.resolve("helper.jar"), "library.jar", "Helper.class");
        Path classes = Files.createDirectory(real.resolve("classes"));
        Path list = jar(
                temp.resolve("list.jar"),
                link.resolve("library.jar").toUri() + " real%20repository/classes/ list.jar nowhere:x");
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        List<String> others = ClassPath.current();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {library.toUri().toURL(), list.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);

            List<String> added =
                    ClassPath.current().stream().skip(others.size()).toList();

            assertThat(added).containsExactly(library.toString(), classes.toString());
            assertThat(ClassPath.withLinked(added))
                    .containsExactly(library.toString(), helper.toString(), classes.toString());
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private static Path jar(Path file, String classPath, String... entries) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (String entry : entries) {
                out.putNextEntry(new JarEntry(entry));
            }
        }
        return file;
    }

    @Test
    void aClassOfTheJdkHasNoEntry() {
        assertThat(ClassPath.entryOf(String.class)).isEmpty();
    }

    private static String entryOf(Class<?> type) {
        return ClassPath.entryOf(type).orElseThrow();
    }
}
