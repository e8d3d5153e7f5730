package com.example.billing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.jvm.WithoutEnvironment;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class ExporterTest {

    @Test
    @WithEnvironment(key = "EXPORT_REGION", value = "eu-north")
    void readsTheRegionFromTheEnvironment() {
        assertEquals("eu-north", Exporter.REGION);
    }

    @Test
    @WithoutEnvironment("EXPORT_REGION")
    void hasADefaultRegion() {
        assertEquals("local", Exporter.REGION);
    }

    @Test
    @InOwnJvm(exitStatus = 2)
    void refusesAnUnknownOption() {
        Exporter.main(new String[] {"--colour"});
    }

    @Test
    @InOwnJvm(args = {"-Xmx64m", "-Dfile.encoding=ISO-8859-1"})
    void runsWithAnotherCharset() {
        assertEquals(ISO_8859_1, Charset.defaultCharset());
    }
}
