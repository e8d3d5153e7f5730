package dev.belljar.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.UniqueId;

class HuntReportTest {

    private static final SelectedTest CULPRIT = test("shop.LogTest", "swaps, twice");
    private static final SelectedTest VICTIM = test("shop.CartTest", "adds");

    @Test
    void aFindingNamesItsCauseItsFieldAndItsReplay(@TempDir Path folder) throws IOException {
        Finding finding = new Finding(
                Finding.Kind.POLLUTED,
                List.of(CULPRIT),
                List.of(CULPRIT.name()),
                new LinkedHashSet<>(List.of(VICTIM, test("shop.CartTest", "removes"))),
                List.of("shop.Log.backend"),
                "expected: 1",
                List.of(CULPRIT, VICTIM));
        HuntReport report = new HuntReport(
                List.of(finding),
                Map.of(test("shop.SlowTest", null), "hung for 5 s"),
                List.of(),
                List.of("methods alone"),
                12,
                Duration.ofSeconds(65),
                sequence -> Replay.command(sequence, Map.of("belljar.seed", "7"), BuildTool.detect()));
        new HuntFile(folder, BuildRun.nested()).finish(report);

        assertThat(report.headline()).isEqualTo("2 findings");
        assertThat(report.failures())
                .map(ReportedTest::title)
                .containsExactly(
                        "shop.LogTest#swaps, twice breaks shop.CartTest#adds and 1 more", "shop.SlowTest hung for 5 s");
        assertThat(report.failures())
                .map(result -> result.failure().getMessage())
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

    private static SelectedTest test(String className, String method) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, method);
    }
}
