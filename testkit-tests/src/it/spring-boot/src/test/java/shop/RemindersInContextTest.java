package shop;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.belljar.Deterministic;
import dev.belljar.properties.WithProperty;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.bean.override.convention.TestBean;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

@SpringBootTest
@WithProperty(key = "shop.days", value = "7")
class RemindersInContextTest {

    @WithClock("2024-02-29")
    static TestClock time;

    @TestBean
    Clock clock;

    static Clock clock() {
        return time;
    }

    @MockitoBean
    Mailer mailer;

    @BeforeEach
    void rewind() {
        time.setTo(Instant.parse("2024-02-29T00:00:00Z"));
    }

    @RepeatedTest(2)
    void remindsAfterAWeek(@Autowired Reminders reminders) {
        time.advance(Duration.ofDays(7));
        reminders.check(LocalDate.of(2024, 2, 29));
        verifyNoInteractions(mailer);

        time.advance(Duration.ofDays(1));
        reminders.check(LocalDate.of(2024, 2, 29));
        verify(mailer).send("Overdue since 2024-03-07");
    }

    @Test
    @Deterministic
    void leavesAnAutowiredClockToSpring(@Autowired Clock bean, Clock own) {
        assertSame(time, bean);
        assertNotEquals(bean, own);
    }
}
