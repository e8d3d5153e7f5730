package recipes;

import static org.awaitility.Awaitility.await;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class AwaitilityTest {

    @Test
    @WithClock("2024-02-29")
    void waitsForARealThread(TestClock clock) {
        List<LocalDate> sent = new CopyOnWriteArrayList<>();
        clock.advance(Duration.ofDays(1));

        new Thread(() -> sent.add(LocalDate.now(clock))).start();

        await().pollInSameThread().until(() -> sent.contains(LocalDate.of(2024, 3, 1)));
    }
}
