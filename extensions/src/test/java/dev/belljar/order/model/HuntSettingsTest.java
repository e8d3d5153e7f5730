package dev.belljar.order.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.config.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class HuntSettingsTest {

    @Test
    void settingsHaveTheirDefaultsAndForms() {
        assertThat(settings(Map.of())).isEqualTo(new HuntSettings(Duration.ofMinutes(10), Duration.ofMinutes(1), 0, 1));
        assertThat(settings(
                        Map.of("belljar.hunt.budget", "20S", "belljar.hunt.seed", "-3", "belljar.hunt.forks", "256")))
                .isEqualTo(new HuntSettings(Duration.ofSeconds(20), Duration.ofSeconds(5), -3, 256));
        assertThat(settings(Map.of("belljar.hunt.budget", "1h 30m", "belljar.hunt.timeout", "pt2m")))
                .isEqualTo(new HuntSettings(Duration.ofMinutes(90), Duration.ofMinutes(2), 0, 1));
    }

    private static HuntSettings settings(Map<String, String> values) {
        return HuntSettings.from(new Settings(key -> Optional.ofNullable(values.get(key))));
    }
}
