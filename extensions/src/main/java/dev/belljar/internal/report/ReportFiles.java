package dev.belljar.internal.report;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Where reports go, and how they are written. */
public final class ReportFiles {

    private ReportFiles() {}

    public static Path folder(Settings settings, BuildTool tool) {
        return settings.get("belljar.reports")
                .map(given -> given.<Path>parse(Path::of))
                .orElseGet(() -> tool.outputFolder().resolve("belljar"))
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
}
