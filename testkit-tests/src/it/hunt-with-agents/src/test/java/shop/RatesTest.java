package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;

import org.junit.jupiter.api.Test;

/** The middle test passes in the normal order and in reverse, so only running it alone shows what it needs. */
class RatesTest {

    @Test
    void a() {
        Rates.INSTANCE.setPercent(20);
    }

    @Test
    void b() {
        assertEquals(0, mock(Rates.class).addTax(100));
        assertEquals(120, Rates.INSTANCE.addTax(100));
    }

    @Test
    void c() {
        Rates.INSTANCE.setPercent(20);
    }
}
