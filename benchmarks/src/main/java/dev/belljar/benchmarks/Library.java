package dev.belljar.benchmarks;

import java.io.File;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The libraries that register listeners of their own. Each contender's JVM has at most one, so that each pays for its own. */
enum Library {
    NONE("(?!)"),
    BELLJAR(".*(extensions.target.classes|belljar-\\d[^/\\\\]*\\.jar)"),
    PIONEER(".*junit-pioneer-[^/\\\\]*\\.jar");

    private final String entry;

    Library(String entry) {
        this.entry = entry;
    }

    String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(path -> Stream.of(values()).noneMatch(other -> other != this && path.matches(other.entry)))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
