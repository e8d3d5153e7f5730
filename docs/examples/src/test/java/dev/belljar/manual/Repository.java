package dev.belljar.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Reads the pages and the sources that the manual's tests compare. */
final class Repository {

    static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    static final Path README = ROOT.resolve("README.md");
    static final String RELEASES = "testkit-tests/src/test/releases";
    static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");

    private static final String SOURCES = "extensions/src/main/java";
    private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");
    private static final Pattern PUBLIC_TYPE = Pattern.compile("(?m)^public ");

    private Repository() {}

    static String version() {
        return read(ROOT.resolve("pom.xml")).replaceFirst("(?s).*?<version>(.*?)<.*", "$1");
    }

    /** Returns the versions that are released, and the one that is built. */
    static List<String> versions() {
        return Stream.concat(
                        files(RELEASES, 2, "commit").stream()
                                .map(file -> file.getParent().getFileName().toString()),
                        Stream.of(version()))
                .toList();
    }

    static Stream<Named<Path>> pages() {
        return Stream.concat(Stream.of(README), files("docs", 1, ".md").stream())
                .map(page -> Named.of(page.getFileName().toString(), page));
    }

    static Stream<String> blocksOf(Path page, String... languages) {
        return BLOCK.matcher(read(page))
                .results()
                .filter(block -> List.of(languages).contains(block.group(1)))
                .map(block -> block.group(2));
    }

    /** Returns the source of each public type in an exported package, under the type's qualified name. */
    static Stream<Named<Path>> entryTypes() {
        return EXPORT.matcher(read(ROOT.resolve(SOURCES + "/module-info.java")))
                .results()
                .map(export -> export.group(1))
                .flatMap(name -> files(SOURCES + "/" + name.replace('.', '/'), 1, ".java").stream()
                        .filter(file -> PUBLIC_TYPE.matcher(read(file)).find())
                        .map(file -> Named.of(name + "." + typeIn(file), file)));
    }

    static String typeIn(Path source) {
        return source.getFileName().toString().replace(".java", "");
    }

    /** Returns the text of all files below the folder, without indentation. */
    static List<String> textsIn(String folder) {
        return files(folder, "").stream().map(file -> unindented(read(file))).toList();
    }

    static String unindented(String text) {
        return text.lines().map(String::strip).collect(Collectors.joining("\n"));
    }

    static List<Path> files(String folder, String ending) {
        return files(folder, Integer.MAX_VALUE, ending);
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> files(String folder, int depth, String ending) {
        try (Stream<Path> paths = Files.walk(ROOT.resolve(folder), depth)) {
            return paths.filter(Files::isRegularFile)
                    .filter(path -> path.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
