package shop;

import static org.mockito.Mockito.verify;

import dev.belljar.Deterministic;
import dev.belljar.cases.CaseTest;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.LocalDate;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@Deterministic
@ExtendWith(MockitoExtension.class)
class RemindersTest {

    @CaseTest
    @ValueSource(ints = {1, 30})
    @WithClock("2024-02-29")
    void remindsAfterTheTerm(int days, TestClock clock, @Mock Mailer mailer) {
        LocalDate issued = LocalDate.now(clock);
        clock.advance(Duration.ofDays(days + 1));

        new Reminders(clock, mailer, days).check(issued);

        verify(mailer).send("Overdue since " + issued.plusDays(days));
    }
}
