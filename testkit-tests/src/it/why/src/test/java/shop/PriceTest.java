package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PriceTest {

    @Test
    void hasTwoDecimals() {
        assertEquals("1.50", Prices.show(1.5));
    }
}
