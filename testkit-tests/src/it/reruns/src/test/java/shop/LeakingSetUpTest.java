package shop;

import dev.belljar.leaks.DetectLeaks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

@DetectLeaks
class LeakingSetUpTest {

    @Test
    void passes() {}

    @Nested
    class InTheNorth {

        @BeforeAll
        static void leavesAProperty() {
            System.setProperty("shop.region", "north");
        }

        @Test
        void passes() {}
    }
}
