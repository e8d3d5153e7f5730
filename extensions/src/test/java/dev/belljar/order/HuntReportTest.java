package dev.belljar.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;

class HuntReportTest {

    private static final Subject CULPRIT = subject("shop.LogTest", "swaps, twice");
    private static final Subject VICTIM = subject("shop.CartTest", "adds");

    @Test
    void aFindingNamesItsCauseItsFieldAndItsReplay(@TempDir Path folder) throws IOException {
        Finding finding = new Finding(
                Finding.Kind.POLLUTED,
                List.of(CULPRIT),
                List.of(CULPRIT.name()),
                new LinkedHashSet<>(List.of(VICTIM, subject("shop.CartTest", "removes"))),
                List.of("shop.Log.backend"),
                "expected: 1",
                List.of(CULPRIT, VICTIM));
        HuntReport report = new HuntReport(
                List.of(finding),
                Map.of(subject("shop.SlowTest", null), "hung for 5 s"),
                List.of(),
                List.of("methods alone"),
                12,
                Duration.ofSeconds(65),
                sequence -> Replay.command(sequence, Map.of("belljar.seed", "7"), BuildTool.detect()));
        new HuntFile(folder, BuildRun.nested()).finish(report);

        assertThat(report.headline()).isEqualTo("2 findings");
        assertThat(report.failures())
                .map(Outcome::title)
                .containsExactly(
                        "shop.LogTest#swaps, twice breaks shop.CartTest#adds and 1 more", "shop.SlowTest hung for 5 s");
        assertThat(report.failures())
                .map(outcome -> outcome.failure().getMessage())
                .satisfiesExactly(
                        text -> assertThat(text)
                                .startsWith("""
                        shop.LogTest#swaps, twice breaks shop.CartTest#adds and 1 more
                            through   shop.Log.backend
                            victims   shop.CartTest#adds, shop.CartTest#removes
                            failure   expected: 1
                            replay\s""")
                                .contains(
                                        "-Dbelljar.hunt.replay='shop.LogTest#swaps%2C twice,shop.CartTest#adds' -Dbelljar.seed=7"),
                        text -> assertThat(text)
                                .isEqualTo(
                                        "shop.SlowTest hung for 5 s, and was left out of the rest of the hunt. If it is only slow, raise belljar.hunt.timeout."));
        assertThat(Files.readString(folder.resolve("hunt.json")).replaceAll("\"replay\": \"[^\"]+\"", "REPLAY"))
                .isEqualToIgnoringWhitespace("""
                {"version": 1, "complete": false, "findings": [{"kind": "polluted", "culprits": ["shop.LogTest#swaps, twice"],
                "victims": ["shop.CartTest#adds", "shop.CartTest#removes"], "state": ["shop.Log.backend"], REPLAY}],
                "stopped": [{"test": "shop.SlowTest", "reason": "hung for 5 s"}], "left": ["methods alone"], "forks": 12}""");
        assertThat(HuntReport.minutes(report.elapsed())).isEqualTo("1:05");
    }

    @Test
    void aHuntThatIsKilledAfterItsStartLeavesNoEarlierVerdict(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("hunt.json"), "{\"version\": 1, \"complete\": true}");

        new HuntFile(folder, BuildRun.nested()).start();

        assertThat(file).content().contains("\"complete\": false", "the end of the hunt");
    }

    @Test
    void eachKindHasItsSentence() {
        assertThat(Stream.of(Finding.Kind.values())
                        .map(kind -> new Finding(
                                        kind, List.of(), List.of("A", "B"), Set.of(VICTIM), List.of(), "", List.of())
                                .title()))
                .containsExactly(
                        "A and B together break shop.CartTest#adds",
                        "shop.CartTest#adds passes only after A and B",
                        "shop.CartTest#adds fails when it runs twice in one JVM",
                        "shop.CartTest#adds is flaky: it passes and fails in one and the same order",
                        "shop.CartTest#adds fails alone and in every order");
    }

    @Test
    void settingsHaveTheirDefaultsAndForms() {
        assertThat(settings(Map.of())).isEqualTo(new HuntSettings(Duration.ofMinutes(10), Duration.ofMinutes(1), 0, 1));
        assertThat(settings(
                        Map.of("belljar.hunt.budget", "20S", "belljar.hunt.seed", "-3", "belljar.hunt.forks", "256")))
                .isEqualTo(new HuntSettings(Duration.ofSeconds(20), Duration.ofSeconds(5), -3, 256));
        assertThat(settings(Map.of("belljar.hunt.budget", "1h 30m", "belljar.hunt.timeout", "pt2m")))
                .isEqualTo(new HuntSettings(Duration.ofMinutes(90), Duration.ofMinutes(2), 0, 1));
    }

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

    private static HuntSettings settings(Map<String, String> values) {
        return HuntSettings.from(new Settings(key -> Optional.ofNullable(values.get(key))));
    }

    private static Subject subject(String className, String method) {
        return new Subject(UniqueId.forEngine("engine").append("class", className), className, method);
    }
}
