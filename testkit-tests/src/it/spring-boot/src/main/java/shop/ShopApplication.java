package shop;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.Random;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableScheduling;

@SpringBootApplication
@EnableScheduling
class ShopApplication {

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    Random random() {
        return new SecureRandom();
    }
}
