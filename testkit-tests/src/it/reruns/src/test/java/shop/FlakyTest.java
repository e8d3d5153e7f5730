package shop;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

@Deterministic
class FlakyTest {

    private static final AtomicBoolean WARM = new AtomicBoolean();

    @Test
    void failsOnce(Workspace files) {
        assertTrue(WARM.getAndSet(true));
    }
}
