package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.files.Workspace;
import dev.belljar.random.SeededRandom;
import java.util.List;
import java.util.logging.Logger;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** Each subclass runs these tests, in a JVM of its own if there are two. */
abstract class Department {

    private static final Logger LOG = Logger.getLogger("shop");

    @RepeatedTest(20)
    @Deterministic
    @WithConsole
    void hasItsOwnPropertiesFilesAndLog(SeededRandom random, Workspace files, CapturedConsole console) {
        String id = random.uuid().toString();

        System.setProperty("shop.order", id);
        files.write(id, "");
        LOG.info("captured order " + id);

        assertEquals(id, System.getProperty("shop.order"));
        assertEquals(List.of(id), files.list());
        assertEquals(
                List.of(id),
                console.err()
                        .lines()
                        .filter(line -> line.contains("captured order"))
                        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                        .toList());
    }

    /** The value tells which JVM it was. */
    @Test
    void leaks() {
        assertNull(System.setProperty(
                "shop." + getClass().getSimpleName(),
                "JVM " + ProcessHandle.current().pid()));
    }
}
