package com.example.billing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.console.CapturedConsole;
import dev.belljar.console.WithConsole;
import dev.belljar.defaults.WithLocale;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

@BillingUnitTest
class StatementTest {

    private final List<Invoice> overdue = List.of(new Invoice("INV-1234", 1200, Terms.currency(), LocalDate.EPOCH));

    @Test
    @WithLocale("de-DE")
    @WithConsole(input = "Ana\n")
    void groupsDigitsTheGermanWay(CapturedConsole console) throws IOException {
        Statement.print(overdue);

        assertThat(console.out()).startsWith("Ana owes 1.200");
    }
}
