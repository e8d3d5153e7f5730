package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.Deterministic;
import java.util.Random;
import org.junit.jupiter.api.Test;

@Deterministic
class DiceTest {

    @Test
    void rolls(Random random) {
        assertEquals(7, random.nextInt(1, 7));
    }
}
