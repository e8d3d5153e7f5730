package dev.belljar.testkit.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A version of Belljar, and the folder with what its jar has written. */
record Release(Version version, Path folder) {

    static final Path STORE = Path.of("src/test/releases").toAbsolutePath();

    /** Returns every release that {@code scripts/record-release} has stored. */
    static List<Release> all() {
        try (Stream<Path> folders = Files.list(STORE)) {
            List<Release> releases = folders.filter(Files::isDirectory)
                    .sorted()
                    .map(folder ->
                            new Release(Version.parse(folder.getFileName().toString()), folder))
                    .toList();
            assertThat(releases).as("the releases in " + STORE).isNotEmpty();
            return releases;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isAtLeast(String other) {
        return version.compareTo(Version.parse(other)) >= 0;
    }

    List<Report> reports() {
        return Stream.of(Report.values()).filter(each -> isAtLeast(each.since)).toList();
    }

    Path fileOf(Report report) {
        return folder.resolve(report.storedName);
    }

    /** Returns the root in which two builds have kept a workspace each. */
    Path workspaces() {
        return folder.resolve("workspaces");
    }

    /** Returns the file through which the JVMs of a build share the entries of {@link Report#LEAKS}. */
    Path leaksOfBuild() {
        return folder.resolve("leaks-of-build.tsv");
    }

    @Override
    public String toString() {
        return version.toString();
    }
}
