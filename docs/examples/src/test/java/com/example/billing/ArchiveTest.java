package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchiveTest {

    // The code under test, which knows only the JDK's Path.
    static void archive(Path file, Path folder) throws IOException {
        Files.move(file, folder.resolve(file.getFileName()));
    }

    @Test
    @WithWorkspace
    void movesTheFile(Workspace files) throws IOException {
        Path june = files.write("inbox/june.csv", "INV-1,120.00");

        archive(june, files.directory("archive"));

        assertEquals(List.of("archive/june.csv"), files.list());
        assertEquals("INV-1,120.00", files.read("archive/june.csv"));
    }
}
