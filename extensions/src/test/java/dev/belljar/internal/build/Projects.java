package dev.belljar.internal.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

/** A folder to lay a build out in, and a test to replay. */
abstract class Projects {

    static final List<TestSelector> TOTALS = List.of(new TestSelector("shop.InvoiceTest$Due", "totals"));
    static final Map<String, String> SEED = Map.of("belljar.seed", "-7");

    @TempDir
    Path root;

    Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text);
    }

    void script(String name) throws IOException {
        write(name, "").toFile().setExecutable(true);
    }
}
