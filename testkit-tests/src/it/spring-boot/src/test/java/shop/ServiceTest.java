package shop;

import static org.springframework.boot.test.context.SpringBootTest.WebEnvironment.RANDOM_PORT;

import dev.belljar.Deterministic;
import dev.belljar.random.SeededRandom;
import dev.belljar.time.TestClock;
import java.time.Clock;
import java.util.Random;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;

@SpringBootTest(webEnvironment = RANDOM_PORT)
@Import(ServiceTest.FollowTheTest.class)
@Deterministic
abstract class ServiceTest {

    @TestConfiguration
    static class FollowTheTest {

        @Bean
        @Primary
        Clock testClock() {
            return TestClock.ofRunningTest();
        }

        @Bean
        @Primary
        Random testRandom() {
            return SeededRandom.ofRunningTest();
        }
    }
}
