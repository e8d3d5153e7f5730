package dev.belljar.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SettingsTest {

    @Test
    void aParameterBeatsTheEnvironmentAndLosesItsBlanks() {
        Settings settings = new Settings(key -> Optional.of(" 1 "), name -> "2");

        assertThat(settings.get("belljar.seed")).contains(new ConfiguredValue<>("1", "belljar.seed"));
    }

    @Test
    void theEnvironmentServesWhereTheParameterIsBlank() {
        Settings settings = new Settings(key -> Optional.of(" "), Map.of("BELLJAR_WORKSPACE_KEEP", "always")::get);

        assertThat(settings.get("belljar.workspace.keep"))
                .contains(new ConfiguredValue<>("always", "environment variable BELLJAR_WORKSPACE_KEEP"));
        assertThat(settings.get("belljar.seed")).isEmpty();
    }

    @Test
    void aSettingIsReadOnce() {
        AtomicInteger reads = new AtomicInteger();
        Settings settings = new Settings(key -> Optional.of("v" + reads.incrementAndGet()));

        assertThat(List.of(settings.get("a"), settings.get("a")))
                .containsOnly(Optional.of(new ConfiguredValue<>("v1", "a")));
    }

    @Test
    void aKeywordMayHaveAnyCaseAndAnErrorListsTheChoices() {
        assertThat(new ConfiguredValue<>("Half-up", "mode").keyword(RoundingMode.values()))
                .isEqualTo(RoundingMode.HALF_UP);
        assertThatThrownBy(() -> new ConfiguredValue<>("round", "mode").keyword(RoundingMode.UP, RoundingMode.DOWN))
                .hasMessage("mode: \"round\" is not a known value. Use one of: up, down.");
    }
}
