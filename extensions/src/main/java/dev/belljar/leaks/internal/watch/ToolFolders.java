package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the entries of the working directory that the build tool, JUnit or Belljar may create while a test runs. */
final class ToolFolders {

    /** Build output, what JUnit writes where there is none, and the file through which one JVM attaches to another. */
    private static final String ALWAYS = "target|build|junit-jupiter|\\.attach_pid\\d+";

    private static final String NUMBER = "{uniqueNumber}";

    private ToolFolders() {}

    static Pattern in(Path directory, Settings settings, BuildTool tool) {
        Stream<String> configured = Stream.of(
                        "belljar.reports", "belljar.workspace.root", "junit.platform.reporting.output.dir")
                .flatMap(key -> settings.get(key).map(ConfiguredValue::value).stream());
        return Pattern.compile(Stream.concat(configured, tool.reportsFolder().map(Path::toString).stream())
                .flatMap(folder -> entryHolding(folder, directory).stream())
                .map(name -> "|" + Pattern.quote(name).replace(NUMBER, "\\E\\d+\\Q"))
                .collect(Collectors.joining("", ALWAYS, "")));
    }

    private static Optional<String> entryHolding(String folder, Path directory) {
        try {
            Path path = directory.resolve(folder).normalize();
            return path.startsWith(directory) && !path.equals(directory)
                    ? Optional.of(path.getName(directory.getNameCount()).toString())
                    : Optional.empty();
        } catch (InvalidPathException reportedByItsFeature) {
            return Optional.empty();
        }
    }
}
