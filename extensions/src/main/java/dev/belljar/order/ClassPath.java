package dev.belljar.order;

import dev.belljar.internal.platform.Classes;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The class path of the tests, however the build tool has hidden it. */
final class ClassPath {

    static final Optional<String> BELLJAR = entryOf(ClassPath.class);

    private ClassPath() {}

    /** Surefire moves the real class path to another property, and the console launcher adds a class loader. */
    static List<String> current() {
        Stream<String> ofJvm = Stream.of("java.class.path", "surefire.real.class.path")
                .flatMap(key -> Pattern.compile(File.pathSeparator).splitAsStream(System.getProperty(key, "")))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> normal(Path.of(entry)));
        Deque<String> ofLoaders = new ArrayDeque<>();
        for (ClassLoader loader = Thread.currentThread().getContextClassLoader();
                loader != null;
                loader = loader.getParent()) {
            if (loader instanceof URLClassLoader withUrls) {
                URL[] urls = withUrls.getURLs();
                for (int i = urls.length - 1; i >= 0; i--) {
                    pathOf(urls[i]).ifPresent(ofLoaders::push);
                }
            }
        }
        return Stream.concat(ofJvm, ofLoaders.stream()).distinct().toList();
    }

    /** Returns the folders, and the jars that hold tests. Belljar's own classes must stay the ones that JUnit has loaded. */
    static List<String> own(List<String> entries, List<Class<?>> testClasses) {
        Set<String> ofTests =
                testClasses.stream().flatMap(type -> entryOf(type).stream()).collect(Collectors.toSet());
        return entries.stream()
                .filter(entry -> !BELLJAR.equals(Optional.of(entry))
                        && (ofTests.contains(entry) || Files.isDirectory(Path.of(entry))))
                .toList();
    }

    static Optional<String> entryOf(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(ClassPath::pathOf);
    }

    private static Optional<String> pathOf(URL url) {
        return Classes.pathOf(url.toString()).map(ClassPath::normal);
    }

    private static String normal(Path path) {
        try {
            return path.toRealPath().toString();
        } catch (IOException missing) {
            return path.toAbsolutePath().toString();
        }
    }
}
