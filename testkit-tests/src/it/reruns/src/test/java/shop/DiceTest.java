package shop;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

@Deterministic
class DiceTest {

    private static final AtomicReference<Long> UNLUCKY = new AtomicReference<>();

    /** Stands for a bug that only one value shows: the first that the test meets. */
    @Test
    void rolls(Random random, Workspace files) {
        long value = random.nextLong();
        UNLUCKY.compareAndSet(null, value);

        assertNotEquals(UNLUCKY.get(), value);
    }
}
