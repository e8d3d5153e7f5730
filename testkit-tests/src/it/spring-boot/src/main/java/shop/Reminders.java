package shop;

import java.time.Clock;
import java.time.LocalDate;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

@Service
class Reminders {

    private final Clock clock;
    private final Mailer mailer;
    private final int days;

    Reminders(Clock clock, Mailer mailer, @Value("${shop.days:30}") int days) {
        this.clock = clock;
        this.mailer = mailer;
        this.days = days;
    }

    void check(LocalDate issued) {
        if (LocalDate.now(clock).isAfter(issued.plusDays(days))) {
            mailer.send("Overdue since " + issued.plusDays(days));
        }
    }
}
