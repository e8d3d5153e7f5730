package shop;

import java.time.Clock;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

@Component
class Jobs {

    final List<LocalDateTime> reports = new CopyOnWriteArrayList<>();
    final List<LocalDateTime> cleanUps = new CopyOnWriteArrayList<>();

    private final Clock clock;

    Jobs(Clock clock) {
        this.clock = clock;
    }

    @Scheduled(cron = "0 0 6 * * *")
    void report() {
        reports.add(LocalDateTime.now(clock));
    }

    @Scheduled(initialDelay = 1, fixedDelay = 10, timeUnit = TimeUnit.HOURS)
    void cleanUp() {
        cleanUps.add(LocalDateTime.now(clock));
    }
}
