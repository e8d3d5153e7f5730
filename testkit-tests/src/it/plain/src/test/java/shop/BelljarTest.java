package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.defaults.WithLocale;
import dev.belljar.files.Workspace;
import dev.belljar.properties.WithProperty;
import dev.belljar.random.SeededRandom;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.params.provider.CsvSource;

@Deterministic
class BelljarTest {

    @Test
    @WithClock("2024-02-29T23:59:30Z")
    void getsClockRandomAndFiles(TestClock clock, SeededRandom random, Workspace files) {
        String name = random.string(8);
        clock.advance(Duration.ofMinutes(1));

        files.write(name, clock.instant().toString());

        assertEquals("2024-03-01T00:00:30Z", files.read(name));
    }

    @RepeatedTest(50)
    @WithProperty(key = "shop.owner", value = "Belljar")
    void keepsItsOwnProperties(RepetitionInfo repetition) {
        assertNull(System.getProperty("shop.till"));
        String till = "till " + repetition.getCurrentRepetition();

        System.setProperty("shop.till", till);

        Steady.assertStays(
                "Belljar " + till, () -> System.getProperty("shop.owner") + " " + System.getProperty("shop.till"));
    }

    @RepeatedTest(50)
    @WithLocale("de-DE")
    void keepsItsOwnLocale() {
        Steady.assertStays(Locale.GERMANY, Locale::getDefault);
    }

    @CaseTest
    @CsvSource("12, EUR")
    void namesItsCase(int amount, String currency, TestInfo test) {
        assertEquals("[1] amount = 12, currency = \"EUR\"", test.getDisplayName());
    }
}
