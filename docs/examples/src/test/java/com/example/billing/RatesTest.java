package com.example.billing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.network.WithoutNetwork;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RatesTest {

    // The code under test, which reads from a file or from a server.
    static String load(URI address) throws IOException {
        try (InputStream in = address.toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    @WithoutNetwork
    void readsALocalCopy(@TempDir Path folder) throws IOException {
        Path copy = Files.writeString(folder.resolve("rates.csv"), "CHF,1.06");

        assertEquals("CHF,1.06", load(copy.toUri()));
    }
}
