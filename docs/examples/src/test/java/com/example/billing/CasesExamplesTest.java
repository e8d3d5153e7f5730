package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.cases.CaseTest;
import dev.belljar.cases.Cases;
import dev.belljar.cases.ValueRenderer;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CasesExamplesTest {

    @CaseTest(name = "{order.customer.name} pays {total}")
    @MethodSource("orders")
    void addsUpAnOrder(Order order, Price total) {
        assertEquals(total, order.total());
    }

    @CaseTest(name = "{amount,number,#,##0.00} is {cents,choice,0#nothing|1#one cent|1<{cents} cents}")
    @CsvSource({"0.01, 1", "1200, 120000"})
    void countsCents(BigDecimal amount, long cents) {
        assertEquals(cents, amount.movePointRight(2).longValueExact());
    }

    static Stream<Arguments> orders() {
        return Stream.of(
                Arguments.of(new Order(new Customer("Bakery"), 3, euros("4.20")), euros("12.60")),
                Arguments.of(new Order(new Customer("Florist"), 0, euros("9.99")), euros("0.00")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("namedOrders")
    void neverChargesLessThanZero(Order order) {
        assertTrue(order.total().amount().signum() >= 0);
    }

    static Stream<Arguments> namedOrders() {
        return Cases.named(orders());
    }

    public static class PriceRenderer implements ValueRenderer<Price> {
        @Override
        public Class<Price> type() {
            return Price.class;
        }

        @Override
        public String render(Price price) {
            return price.amount() + " " + price.currency();
        }
    }

    private static Price euros(String amount) {
        return new Price(new BigDecimal(amount), Currency.getInstance("EUR"));
    }

    record Price(BigDecimal amount, Currency currency) {}

    record Customer(String name) {}

    record Order(Customer customer, int quantity, Price each) {
        Price total() {
            return new Price(each.amount().multiply(BigDecimal.valueOf(quantity)), each.currency());
        }
    }
}
