package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.files.Keep;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FilesExamplesTest {

    @Test
    @WithWorkspace
    void createsParentFolders(Workspace files) {
        files.write("ledger/june.csv", "INV-1,120.00");

        assertEquals(List.of("ledger/june.csv"), files.list());
    }

    @Test
    void startsWithTheFixture(@WithWorkspace(from = "fixtures/ledger") Path ledger) {
        assertTrue(Files.exists(ledger.resolve("2025/june.csv")));
    }

    @Test
    @WithWorkspace(storage = Storage.WINDOWS)
    void ignoresLetterCase(Workspace files) {
        files.write("Exports/total.txt", "245.50");

        assertEquals("245.50", files.read("EXPORTS\\total.txt"));
    }

    @Test
    @WithWorkspace(keep = Keep.NEVER)
    void writesAFileThatIsNotWorthKeeping(Workspace files) throws IOException {
        assertEquals(1024, Files.size(files.write("zeros.bin", new byte[1024])));
    }
}
