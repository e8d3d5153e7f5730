package dev.belljar.hunt.fork.project;

import dev.belljar.internal.fork.ClassPath;
import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Recognises the jars of the other modules of the build that a module belongs to. */
final class SiblingModules {

    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");
    private static final Pattern DESCRIPTOR = Pattern.compile("META-INF/maven/([^/]+/[^/]+)/pom\\.properties");

    private final Path root;
    private final Set<String> artifacts = new HashSet<>();

    SiblingModules(Path module) {
        Path own = ClassPath.real(module);
        Path top = own;
        // A folder that only groups modules may have no build file.
        for (Path above = own.getParent();
                above != null && top.getNameCount() - above.getNameCount() <= 2;
                above = above.getParent()) {
            if (BUILD_FILES.stream().map(above::resolve).anyMatch(Files::isRegularFile)) {
                top = above;
            }
        }
        root = top;
        Set<Path> seen = new HashSet<>();
        // From the top, so that modules inherit properties.
        Path folder = root;
        readModules(folder, null, seen);
        for (Path name : root.relativize(own)) {
            folder = folder.resolve(name);
            readModules(folder, null, seen);
        }
    }

    /** Whether the jar lies in a module's output folder, or was built from one of the POMs and installed. */
    boolean haveBuilt(Path jar) {
        Path folder = jar.getParent();
        if (folder != null
                && jar.startsWith(root)
                && (folder.endsWith("target") || folder.endsWith(Path.of("build", "libs")))) {
            return true;
        }
        if (artifacts.size() < 2) {
            return false;
        }
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(entry -> DESCRIPTOR.matcher(entry.getName()))
                    .anyMatch(name -> name.matches() && artifacts.contains(name.group(1)));
        } catch (IOException | IllegalArgumentException notAJar) {
            return false;
        }
    }

    private void readModules(Path folderOrPom, @Nullable Pom aggregator, Set<Path> seen) {
        Path file = ClassPath.real(Files.isDirectory(folderOrPom) ? folderOrPom.resolve("pom.xml") : folderOrPom);
        if (!seen.add(file)) {
            return;
        }
        try {
            Pom pom = new Pom(file, aggregator);
            pom.coordinates().forEach(artifacts::add);
            pom.modules()
                    .flatMap(module -> find(file.resolveSibling(""), module))
                    .forEach(module -> readModules(module, pom, seen));
        } catch (IOException | XMLStreamException | IllegalArgumentException noPom) {
            // Its jar, if there is one, counts as a library.
        }
    }

    /** A property from elsewhere, such as Maven's settings, stands for any part of a folder's name. */
    private static Stream<Path> find(Path folder, String module) {
        Matcher unknown = Pom.REFERENCE.matcher(module);
        try {
            if (!unknown.find()) {
                return Stream.of(folder.resolve(module));
            }
            int start = module.lastIndexOf('/', unknown.start()) + 1;
            String[] nameAndRest = (module.substring(start) + "/").split("/", 2);
            Pattern name = Pattern.compile(
                    Pom.REFERENCE.matcher(Pattern.quote(nameAndRest[0])).replaceAll("\\\\E.*\\\\Q"));
            return Folders.childrenOf(folder.resolve(module.substring(0, start))).stream()
                    .filter(child -> Files.isDirectory(child)
                            && name.matcher(String.valueOf(child.getFileName())).matches())
                    .flatMap(child -> find(child, nameAndRest[1]));
        } catch (IOException | InvalidPathException missing) {
            return Stream.empty();
        }
    }
}
