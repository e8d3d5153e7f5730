package shop;

import org.junit.jupiter.api.Test;

class PlainTest {

    @Test
    void leavesAProperty() {
        System.setProperty("shop.mode", "test");
    }
}
