package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("memory")
class InMemoryTest {

    @Test
    @WithWorkspace(storage = Storage.UNIX)
    void failsWithoutJimfs(Workspace files) {
        assertEquals(List.of(), files.list());
    }
}
