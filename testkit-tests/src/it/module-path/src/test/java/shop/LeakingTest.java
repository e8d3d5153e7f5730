package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class LeakingTest {

    @Test
    void leavesAProperty() {
        System.setProperty("shop.mode", "test");

        assertEquals("test", System.getProperty("shop.mode"));
    }
}
