package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.cases.CaseTest;
import dev.belljar.files.WithWorkspace;
import dev.belljar.properties.WithProperty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.provider.ValueSource;

class MigratedTest {

    @CaseTest // in place of @ParameterizedTest
    @ValueSource(strings = {"june.csv", "july.csv"})
    @WithProperty(key = "billing.currency", value = "EUR") // in place of @SetSystemProperty
    void writesTheCurrency(String name, @WithWorkspace Path folder) throws IOException { // in place of @TempDir
        Path file = Files.writeString(folder.resolve(name), System.getProperty("billing.currency"));

        assertEquals("EUR", Files.readString(file));
    }
}
