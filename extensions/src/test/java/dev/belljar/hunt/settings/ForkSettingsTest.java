package dev.belljar.hunt.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.running.BuildRun;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

class ForkSettingsTest {

    @Test
    void forksShareOneRandomSeedAndRunOneTestAtATimeInTheHuntsOrder() {
        ForkSettings forks = ForkSettings.from(
                LauncherDiscoveryRequestBuilder.request()
                        .enableImplicitConfigurationParameters(false)
                        .configurationParameters(Map.of(
                                "belljar.seed",
                                "random",
                                "junit.jupiter.execution.parallel.enabled",
                                "true",
                                "junit.jupiter.testmethod.order.default",
                                "x",
                                "own",
                                "kept"))
                        .build()
                        .getConfigurationParameters(),
                BuildRun.nested());

        assertThat(forks.values())
                .containsEntry("own", "kept")
                .containsEntry("belljar.hunt", "false")
                .containsAllEntriesOf(forks.forReplay())
                .doesNotContainKey("junit.jupiter.testmethod.order.default");
        assertThat(forks.forReplay())
                .hasSize(2)
                .containsEntry("junit.jupiter.execution.parallel.enabled", "false")
                .extractingByKey("belljar.seed")
                .asString()
                .matches("-?\\d+");
    }
}
