package dev.belljar.internal.fork;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The class path of the tests, however the build tool has hidden it. */
public final class ClassPath {

    private ClassPath() {}

    /** Surefire moves the real class path to another property, and the console launcher adds a class loader. */
    public static List<String> current() {
        Stream<String> ofJvm = Stream.of("java.class.path", PrivateNames.SUREFIRE_CLASS_PATH_PROPERTY)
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

    /**
     * Returns the value that Surefire has given to {@code java.class.path}, which lacks its own jars. Tests that start JVMs read it, so
     * a fork must show the same.
     */
    public static Optional<String> shownToTests() {
        return Optional.ofNullable(System.getProperty(PrivateNames.SUREFIRE_CLASS_PATH_PROPERTY))
                .map(real -> System.getProperty("java.class.path"));
    }

    /** Returns the folders and jars that a JVM with these input arguments has as modules, with the patches first. */
    public static List<String> ofModules(List<String> options) {
        return Stream.concat(
                        optionEntries(options, "--patch-module=").map(File::new),
                        optionEntries(options, "--module-path=").map(File::new).flatMap(ClassPath::modulesIn))
                .map(entry -> normal(entry.toPath()))
                .distinct()
                .toList();
    }

    /** Returns the folder or jar that the class was loaded from, written as in {@link #current}. */
    public static Optional<String> entryOf(Class<?> type) {
        return entryOf(type.getProtectionDomain());
    }

    public static Optional<String> entryOf(ProtectionDomain domain) {
        return Optional.ofNullable(domain.getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(ClassPath::pathOf);
    }

    private static Optional<String> pathOf(URL url) {
        return Classes.pathOf(url.toString()).map(ClassPath::normal);
    }

    /** Returns the path without links, or just absolute if there is no such file. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath();
        }
    }

    private static Stream<String> optionEntries(List<String> options, String prefix) {
        return options.stream()
                .filter(option -> option.startsWith(prefix))
                .map(option -> option.substring(prefix.length()))
                // A patch begins with the name of its module.
                .map(value -> prefix.contains("patch") ? value.substring(value.indexOf('=') + 1) : value)
                .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
                .filter(entry -> !entry.isEmpty());
    }

    /** An entry of the module path may be a folder of modules. */
    private static Stream<File> modulesIn(File entry) {
        File[] children = new File(entry, "module-info.class").exists() ? null : entry.listFiles();
        return children == null ? Stream.of(entry) : Stream.of(children).sorted();
    }

    private static String normal(Path path) {
        return real(path).toString();
    }
}
