package dev.belljar.hunt.fork.project;

import dev.belljar.internal.fork.ClassPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * Tells the project's classes, which forks watch and reload, from those of its libraries. Belljar's own never count: they must stay
 * the ones that JUnit has loaded.
 *
 * @param paths the folders from which classes are loaded, the jars that hold tests, and the jars of sibling modules
 * @param withLibraries whether all other classes count too, except those of the JDK and the test tools
 */
public record ProjectCode(List<String> paths, boolean withLibraries) {

    private static final Optional<String> BELLJAR = ClassPath.entryOf(ProjectCode.class);
    private static final Pattern TEST_TOOLS = Pattern.compile(
            "(org\\.junit|junit|org\\.opentest4j|org\\.jacoco|org\\.springframework\\.test|org\\.mockito|net\\.bytebuddy|org\\.apache\\.maven\\.surefire)\\..*");

    /**
     * Sorts the places from which classes are loaded.
     *
     * @param folder the folder of the module that is being tested
     */
    public static ProjectCode find(List<String> entries, List<String> testClassNames, Path folder) {
        Set<String> withTests = testClassNames.stream()
                .filter(name -> !name.isBlank())
                .flatMap(name ->
                        ReflectionSupport.tryToLoadClass(name).toOptional().flatMap(ClassPath::entryOf).stream())
                .collect(Collectors.toSet());
        SiblingModules siblings = new SiblingModules(folder);
        return new ProjectCode(
                entries.stream()
                        .filter(entry -> !BELLJAR.equals(Optional.of(entry)))
                        .filter(entry -> withTests.contains(entry)
                                || Files.isDirectory(Path.of(entry))
                                || siblings.haveBuilt(Path.of(entry)))
                        .toList(),
                false);
    }

    public boolean contains(Class<?> type) {
        return type.getClassLoader() != null
                && !type.isArray()
                && !type.isHidden()
                && contains(type.getName(), ClassPath.entryOf(type));
    }

    /** The entry is where the class is loaded from, as {@link ClassPath} writes it. */
    public boolean contains(String className, Optional<String> entry) {
        return entry.isPresent()
                && !entry.equals(BELLJAR)
                && (paths.contains(entry.get())
                        || (withLibraries && !TEST_TOOLS.matcher(className).matches()));
    }
}
