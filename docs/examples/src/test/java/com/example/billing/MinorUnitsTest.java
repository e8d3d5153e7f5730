package com.example.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.belljar.cases.CaseTest;
import java.math.BigDecimal;
import java.util.Currency;
import org.junit.jupiter.params.provider.CsvSource;

class MinorUnitsTest {

    @CaseTest
    @CsvSource({"12.50, EUR, 1250", "980, JPY, 980"})
    void convertsToMinorUnits(BigDecimal amount, Currency currency, long units) {
        BigDecimal converted = amount.movePointRight(currency.getDefaultFractionDigits());

        assertEquals(units, converted.longValueExact());
    }
}
