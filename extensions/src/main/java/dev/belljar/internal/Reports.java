package dev.belljar.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Where reports go, and how they are written. */
public final class Reports {

    private Reports() {}

    public static Path folder(Settings settings) {
        return settings.get("belljar.reports")
                .map(given -> given.<Path>parse(Path::of))
                .orElseGet(() -> Path.of(usesBuildFolder() ? "build" : "target", "belljar"))
                .toAbsolutePath()
                .normalize();
    }

    /** Replaces the file in one step, so that no reader finds half of it. */
    public static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Path draft = file.resolveSibling(
                file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
        try {
            Files.writeString(draft, text);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean usesBuildFolder() {
        return switch (BuildTool.inUse()) {
            case GRADLE -> true;
            case MAVEN -> false;
            case OTHER -> Files.isDirectory(Path.of("build")) && !Files.isDirectory(Path.of("target"));
        };
    }
}
