package dev.belljar.testkit.files;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Runs fixtures with a workspace root that only the current test uses. */
abstract class UsingOwnRoot {

    static final String ROOT = "belljar.workspace.root";
    static final String KEEP = "belljar.workspace.keep";

    Path temp;
    Path root;

    @BeforeEach
    void chooseRoot(@TempDir Path folder) throws IOException {
        temp = folder.toRealPath();
        root = temp.resolve("root");
    }

    Outcome run(Mode mode, Class<?>... fixtures) {
        return run(mode, Map.of(), fixtures);
    }

    Outcome run(Mode mode, Map<String, String> settings, Class<?>... fixtures) {
        Map<String, String> all = new HashMap<>(Map.of(ROOT, root.toString()));
        all.putAll(settings);
        return mode.run(all, fixtures);
    }

    /** Returns the workspaces that are left in the root. */
    List<Path> kept() {
        return childrenOf(root).stream()
                .flatMap(run -> childrenOf(run).stream())
                .filter(Files::isDirectory)
                .toList();
    }

    static List<String> namesIn(Path folder) {
        return childrenOf(folder).stream()
                .map(child -> child.getFileName().toString())
                .toList();
    }

    static List<Path> childrenOf(Path folder) {
        try (Stream<Path> children = Files.list(folder)) {
            return children.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
