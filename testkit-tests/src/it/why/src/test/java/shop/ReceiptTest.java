package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ReceiptTest {

    @Test
    void usesTheCustomersFormat() {
        Prices.localized = true;

        assertEquals(String.format("%.2f", 2.0), Prices.show(2));
    }
}
