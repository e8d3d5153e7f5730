package dev.belljar.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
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
    void aClassOfTheJdkHasNoEntry() {
        assertThat(ClassPath.entryOf(String.class)).isEmpty();
    }

    private static String entryOf(Class<?> type) {
        return ClassPath.entryOf(type).orElseThrow();
    }
}
