package dev.belljar.internal.fork;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.PrivateNames;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The class path of the tests, however the build tool has hidden it. */
public final class ClassPath {

    private ClassPath() {}

    /**
     * Surefire moves the real class path to another property, and the console launcher adds a class loader. A jar that only lists other
     * entries gives way to those. A fork would otherwise have a library twice, if that jar names it through a symbolic link.
     */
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
        Set<String> seen = new HashSet<>();
        return Stream.concat(ofJvm, ofLoaders.stream())
                .flatMap(entry -> follow(entry, false, seen))
                .toList();
    }

    /** Returns the entries together with all that their manifests add. */
    static List<String> withLinked(List<String> entries) {
        Set<String> seen = new HashSet<>();
        return entries.stream().flatMap(entry -> follow(entry, true, seen)).toList();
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

    /** Returns the entry and what its manifest adds, in the order in which the JVM searches them, and none that was seen before. */
    private static Stream<String> follow(String entry, boolean alsoBesideClasses, Set<String> seen) {
        if (!seen.add(entry)) {
            return Stream.empty();
        }
        try (JarFile jar = new JarFile(entry, false)) {
            boolean onlyLists = jar.stream()
                    .allMatch(file -> file.isDirectory() || file.getName().equalsIgnoreCase(JarFile.MANIFEST_NAME));
            Manifest manifest = onlyLists || alsoBesideClasses ? jar.getManifest() : null;
            String linked =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            if (linked == null) {
                return Stream.of(entry);
            }
            List<String> entries = new ArrayList<>(onlyLists ? List.of() : List.of(entry));
            for (String link : linked.strip().split("\\s+", -1)) {
                resolve(link, entry)
                        .ifPresent(path -> follow(path, alsoBesideClasses, seen).forEach(entries::add));
            }
            return entries.stream();
        } catch (IOException noJar) {
            return Stream.of(entry);
        }
    }

    /** A link is a URL, which the JVM reads more leniently than {@code URI} would. */
    private static Optional<String> resolve(String link, String jar) {
        try {
            return link.isEmpty()
                    ? Optional.empty()
                    : pathOf(new URL(Path.of(jar).toUri().toURL(), link));
        } catch (MalformedURLException ignoredByJvm) {
            return Optional.empty();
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
