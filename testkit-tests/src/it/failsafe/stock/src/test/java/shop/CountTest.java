package shop;

import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Deterministic
class CountTest {

    @Test
    void counts() {}

    @Nested
    @Tag("slow")
    class AtRandom {

        @Test
        void failsWithAnySeed(Random random) {
            assertNull(System.getProperty("belljar.seed"), "drew " + random.nextLong());
        }
    }
}
