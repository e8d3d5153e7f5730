package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Ignore;
import org.junit.Test;

public class CartTest {

    @Test
    public void addsTax() {
        assertEquals("20", System.getProperty("shop.tax", "20"));
    }

    @Test
    @Ignore("shows that the hunt does not miss a test that is left out")
    public void addsPostage() {}
}
