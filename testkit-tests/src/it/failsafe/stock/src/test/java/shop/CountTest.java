package shop;

import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@Deterministic
class CountTest {

    @Test
    void counts() {}

    @Nested
    class AtRandom {

        @Test
        void failsWithAnySeed(Random random) {
            assertNull(System.getProperty("belljar.seed"), "drew " + random.nextLong());
        }
    }
}
