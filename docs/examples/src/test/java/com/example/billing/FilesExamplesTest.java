package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FilesExamplesTest {

    @Test
    @WithWorkspace
    void exportsTheTotal(Workspace files) throws IOException {
        files.write("ledger/june.csv", "INV-1,120.00\nINV-2,80.50\n");

        exportTotal(files.resolve("ledger"), files.directory("exports"));

        assertThat(files.list()).containsExactly("exports/total.txt", "ledger/june.csv");
        assertThat(files.read("exports/total.txt")).isEqualTo("200.50");
    }

    @Test
    void addsUpAllMonths(@WithWorkspace(from = "fixtures/ledger") Path ledger, @WithWorkspace Path exports)
            throws IOException {
        exportTotal(ledger.resolve("2025"), exports);

        assertThat(exports.resolve("total.txt")).hasContent("245.50");
    }

    @Test
    @WithWorkspace(from = "fixtures/ledger", storage = Storage.WINDOWS)
    void exportsOnWindows(Workspace files) throws IOException {
        exportTotal(files.resolve("2025"), files.directory("Exports"));

        assertThat(files.read("EXPORTS\\total.txt")).isEqualTo("245.50");
    }

    /** The code under test, which knows only the JDK's types. */
    private static void exportTotal(Path ledger, Path exports) throws IOException {
        BigDecimal total = BigDecimal.ZERO;
        try (Stream<Path> months = Files.list(ledger)) {
            for (Path month : months.toList()) {
                for (String invoice : Files.readAllLines(month)) {
                    total = total.add(new BigDecimal(invoice.substring(invoice.indexOf(',') + 1)));
                }
            }
        }
        Files.writeString(exports.resolve("total.txt"), total.toPlainString());
    }
}
