package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.concurrent.ConcurrentTaskScheduler;
import org.springframework.scheduling.support.TaskUtils;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.annotation.DirtiesContext.ClassMode;

@SpringBootTest
@DirtiesContext(classMode = ClassMode.AFTER_EACH_TEST_METHOD)
@WithClock("2024-02-29")
class JobsTest {

    static TestClock time;

    @SuppressWarnings("StaticAssignmentInConstructor") // Spring builds the context right after this.
    JobsTest(TestClock clock) {
        time = clock;
    }

    @TestConfiguration
    static class OnTheClock {

        @Bean
        @Primary
        Clock testClock() {
            return time;
        }

        @Bean
        SchedulingConfigurer scheduling() {
            var scheduler = new ConcurrentTaskScheduler(time.newScheduler());
            scheduler.setClock(time);
            scheduler.setErrorHandler(TaskUtils.LOG_AND_PROPAGATE_ERROR_HANDLER);
            return registrar -> registrar.setTaskScheduler(scheduler);
        }
    }

    @Test
    void reportsEachMorning(@Autowired Jobs jobs) {
        time.advance(Duration.ofDays(2));

        assertThat(jobs.reports).hasToString("[2024-02-29T06:00, 2024-03-01T06:00]");
    }

    @Test
    @DisplayName("runs the clean-up and the report")
    void cleansUpEveryTenHoursBesideTheReport(@Autowired Jobs jobs) {
        time.advance(Duration.ofHours(12));

        assertThat(jobs.cleanUps).hasToString("[2024-02-29T01:00, 2024-02-29T11:00]");
        assertThat(jobs.reports).hasToString("[2024-02-29T06:00]");
    }
}
