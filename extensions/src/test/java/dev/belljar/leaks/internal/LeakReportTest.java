package dev.belljar.leaks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeakReportTest {

    @Test
    void aLaterSessionOfTheSameRunPrintsOnlyWhatIsNew(@TempDir Path folder) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Map<String, String> settings = Map.of("belljar.reports", folder.toString());
        LeakReport report =
                new LeakReport(runPrintingTo(printed), new Settings(key -> Optional.ofNullable(settings.get(key))));

        report.add(List.of(leak("first")));
        report.publish();
        report.publish();
        report.add(List.of(leak("second")));
        report.publish();

        assertThat(printed.toString(StandardCharsets.UTF_8).lines().filter(line -> line.startsWith("Belljar")))
                .containsExactly("Belljar found 1 leak:", "Belljar found 1 more leak:");
        assertThat(printed.toString(StandardCharsets.UTF_8))
                .containsOnlyOnce("property first")
                .containsOnlyOnce("property second")
                .containsOnlyOnce("Slowest tests:");
        assertThat(folder.resolve("leaks.json")).content().contains("\"first\"", "\"second\"");
    }

    /** A run's console keeps the streams that it finds. */
    private static BuildRun runPrintingTo(ByteArrayOutputStream printed) {
        PrintStream real = System.out;
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            BuildRun run = BuildRun.nested();
            run.console();
            return run;
        } finally {
            System.setOut(real);
        }
    }

    private static Leak leak(String name) {
        return new Leak(
                List.of("shop.CartTest#adds"), null, false, "property", name, null, "x", "fix", null, List.of());
    }
}
