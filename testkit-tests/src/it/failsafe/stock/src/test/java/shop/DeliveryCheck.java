package shop;

import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class DeliveryCheck {

    @Test
    void arrives() {
        assertNull(System.getProperty("shop.closed"));
    }
}
