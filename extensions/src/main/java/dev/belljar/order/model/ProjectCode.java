package dev.belljar.order.model;

import dev.belljar.internal.fork.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Tells the project's classes, which forks scan and reload, from those of its libraries. Belljar's own never count: they must stay
 * the ones that JUnit has loaded.
 *
 * @param paths the class path's folders, and the jars that hold tests
 * @param packages prefixes of the project's packages, for its modules that come as jars
 */
public record ProjectCode(List<String> paths, List<String> packages) {

    private static final Optional<String> BELLJAR = ClassPath.entryOf(ProjectCode.class);

    public static ProjectCode find(List<String> classPath, List<String> testClassNames) {
        Set<String> withTests = testClassNames.stream()
                .filter(name -> !name.isBlank())
                .flatMap(name ->
                        ReflectionSupport.tryToLoadClass(name).toOptional().flatMap(ClassPath::entryOf).stream())
                .collect(Collectors.toSet());
        return new ProjectCode(
                classPath.stream()
                        .filter(entry -> !BELLJAR.equals(Optional.of(entry))
                                && (withTests.contains(entry) || Files.isDirectory(Path.of(entry))))
                        .toList(),
                testClassNames.stream()
                        .map(name -> name.replaceFirst("^((?:[^.]+\\.){1,2}).*", "$1"))
                        .distinct()
                        .toList());
    }

    public boolean contains(Class<?> type) {
        if (type.isArray() || type.isHidden()) {
            return false;
        }
        Optional<String> path = ClassPath.entryOf(type);
        return !path.equals(BELLJAR)
                && (path.filter(paths::contains).isPresent()
                        || packages.stream().anyMatch(type.getName()::startsWith));
    }
}
