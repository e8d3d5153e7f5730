package dev.belljar.order.project;

import dev.belljar.internal.fork.ClassPath;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** Recognises the jars of the other modules of the build that a module belongs to. */
final class SiblingModules {

    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts");
    private static final Pattern MODULE = Pattern.compile("<(?:module|subproject)>\\s*([^<]+?)\\s*</");
    private static final Pattern DESCRIPTOR = Pattern.compile("META-INF/maven/([^/]+/[^/]+)/pom\\.properties");

    /** The parts of a POM that name other artifacts than its own. */
    private static final Pattern OTHER_ARTIFACTS = Pattern.compile(
            "<(parent|dependencyManagement|dependencies|build|reporting|profiles|properties)>.*?</\\1>",
            Pattern.DOTALL);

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
        for (Path folder = own; folder != null && folder.startsWith(root); folder = folder.getParent()) {
            readModules(folder, seen);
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

    private void readModules(Path folderOrPom, Set<Path> seen) {
        Path pom = ClassPath.real(Files.isDirectory(folderOrPom) ? folderOrPom.resolve("pom.xml") : folderOrPom);
        if (!seen.add(pom)) {
            return;
        }
        try {
            String text = read(pom).replaceAll("(?s)<!--.*?-->", "");
            String own = OTHER_ARTIFACTS.matcher(text).replaceAll("");
            String parent = text.contains("<parent>") ? text.substring(text.indexOf("<parent>")) : "";
            Optional<String> group = element("groupId", own).or(() -> element("groupId", parent));
            element("artifactId", own).ifPresent(artifact -> artifacts.add(group.orElse("") + "/" + artifact));
            MODULE.matcher(text).results().forEach(module -> readModules(pom.resolveSibling(module.group(1)), seen));
        } catch (IOException | InvalidPathException noPom) {
            // Its jar, if there is one, counts as a library.
        }
    }

    /** Coordinates are ASCII, which only UTF-16 among a POM's encodings writes in its own way. */
    private static String read(Path pom) throws IOException {
        byte[] bytes = Files.readAllBytes(pom);
        boolean wide = bytes.length > 1 && (bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF);
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }

    private static Optional<String> element(String name, String xml) {
        return Pattern.compile("<" + name + ">\\s*([^<\\s]+)")
                .matcher(xml)
                .results()
                .map(match -> match.group(1))
                .findFirst();
    }
}
