package shop;

import org.junit.Test;

public class TaxTest {

    @Test
    public void canBeWaived() {
        System.setProperty("shop.tax", "0");
    }
}
