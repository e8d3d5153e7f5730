package recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.mockStatic;

import dev.belljar.leaks.DetectLeaks;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.LocalDate;
import java.time.Period;
import org.junit.jupiter.api.Test;

@SuppressWarnings({"ReturnValueIgnored", "JavaTimeDefaultTimeZone"}) // It mocks just that call.
class StaticMockTest {

    @Test
    @DetectLeaks
    @WithClock("2024-02-29")
    void givesTheClockToCodeThatTakesNone(TestClock clock) {
        try (var dates = mockStatic(LocalDate.class, CALLS_REAL_METHODS)) {
            dates.when(LocalDate::now).thenAnswer(call -> LocalDate.now(clock));

            clock.advance(Period.ofDays(1));

            assertThat(Legacy.today()).hasToString("2024-03-01");
        }
    }

    static class Legacy {
        static LocalDate today() {
            return LocalDate.now();
        }
    }
}
