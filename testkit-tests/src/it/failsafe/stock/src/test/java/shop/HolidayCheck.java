package shop;

import org.junit.jupiter.api.Test;

class HolidayCheck {

    @Test
    void closesTheShop() {
        System.setProperty("shop.closed", "today");
    }
}
