package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Leaves the rate changed, which breaks {@link CartTest} if that runs later. */
class TaxTest {

    @Test
    void canBeWaived() {
        Tax.percent = 0;

        assertEquals(100, Tax.addTo(100));
    }
}
