package dev.belljar.internal.build;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a test JVM can see of the build around it.
 *
 * @param properties the system properties that tell of the build, copied before any test can change them
 * @param directory the working directory
 */
record Host(Map<String, String> properties, Path directory, Shell shell) {

    static final String COMMAND = "sun.java.command";

    static Host current() {
        Map<String, String> properties = new HashMap<>();
        for (String key : new String[] {
            COMMAND,
            Gradle.WORKER,
            Gradle.TEMP_FOLDER,
            Maven.CLASS_PATH,
            Maven.BASE,
            Maven.TRIM,
            Maven.NAMED_TESTS,
            Maven.NAMED_ITS
        }) {
            String value = System.getProperty(key);
            if (value != null) {
                properties.put(key, value);
            }
        }
        // Git Bash sets this variable.
        boolean windows = File.separatorChar == '\\' && System.getenv("MSYSTEM") == null;
        return new Host(properties, Path.of("").toAbsolutePath(), windows ? Shell.WINDOWS : Shell.POSIX);
    }

    Optional<String> property(String key) {
        return Optional.ofNullable(properties.get(key));
    }

    Optional<Path> path(String text) {
        try {
            return Optional.of(directory.resolve(text).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Returns the folder itself, or else the nearest above it, that holds one of the files. */
    static Optional<Path> nearestWith(Path folder, String... names) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each -> Stream.of(names).map(each::resolve).anyMatch(Files::isRegularFile))
                .findFirst();
    }
}
