package dev.belljar.internal.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that configure a Gradle project, as far as they can be found and read as text. */
record GradleScripts(Path project) {

    private static final String[] SETTINGS = {"settings.gradle.kts", "settings.gradle"};
    private static final String[] CONFIGURATION = {"build.gradle.kts", "build.gradle", "gradle.properties"};

    Optional<Path> rootProject() {
        return Host.nearestWith(project, SETTINGS);
    }

    String settings() {
        return rootProject().map(root -> read(root, SETTINGS)).orElse("");
    }

    /** Whether a line that is no comment has one of the texts, in the project or in the root project. */
    boolean mention(List<String> texts) {
        return Stream.concat(Stream.of(project), rootProject().stream())
                .flatMap(folder -> read(folder, CONFIGURATION).lines())
                .filter(line -> !line.strip().matches("(#|//|/?\\*).*"))
                .anyMatch(line -> texts.stream().anyMatch(line::contains));
    }

    private static String read(Path folder, String... names) {
        StringBuilder text = new StringBuilder();
        for (String name : names) {
            try {
                text.append(new String(Files.readAllBytes(folder.resolve(name)), UTF_8))
                        .append('\n');
            } catch (IOException absent) {
                // A build has its scripts in only one of the two languages.
            }
        }
        return text.toString();
    }
}
