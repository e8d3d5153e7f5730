package shop;

import dev.belljar.leaks.DetectLeaks;
import org.junit.jupiter.api.Test;

@DetectLeaks
class LeakingTest {

    @Test
    void leavesAProperty() {
        System.setProperty("shop.mode", "test");
    }
}
