package shop;

import dev.belljar.time.ClockExtension;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ClockExtension.class)
class ReminderTest {

    @Test
    void isSent(Clock clock) {}
}
