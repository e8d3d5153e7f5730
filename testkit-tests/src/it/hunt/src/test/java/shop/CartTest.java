package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class CartTest {

    @Test
    void addsTax() {
        assertEquals(120, Tax.addTo(100));
    }
}
