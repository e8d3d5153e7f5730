package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.running.BuildRun;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.Limits;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.ShortNames;
import dev.belljar.order.report.Extent;
import dev.belljar.order.report.FindingReport;
import dev.belljar.order.report.HuntFiles;
import dev.belljar.order.report.HuntReport;
import dev.belljar.order.settings.Goal;
import dev.belljar.order.settings.HuntSettings;
import dev.belljar.order.settings.Shard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.platform.engine.UniqueId;

/** A fixture that reports findings as a hunt would, on the console and in its files, and so tests their wording without a search. */
class StoredHunt {

    private static final ShortNames NAMES = new ShortNames(List.of());

    @Test
    void reports() {
        Machine turkish = Machine.parse("locale=tr-TR");
        List<Finding.Case> victims = IntStream.range(0, 12)
                .mapToObj(number -> test("shop.InvoiceTest", "item" + number))
                .map(victim -> new Finding.Case(List.of("shop.LimitTest#lifts"), victim, "was: <1.5>", List.of(victim)))
                .toList();
        SelectedTest title = test("shop.TitleTest", "isInCapitals");
        Finding.Case onOtherMachine = new Finding.Case(
                List.of(),
                title,
                "expected: <TITLE>",
                List.of(title),
                new Finding.Machines(turkish, Machine.parse("locale=en-US")));
        HuntReport report = new HuntReport(
                List.of(
                        finding(Finding.Kind.POLLUTED, "shop.Limit.amount", victims),
                        finding(Finding.Kind.MACHINE_DEPENDENT, "locale=tr-TR", List.of(onOtherMachine))),
                Map.of(),
                List.of(),
                0,
                NAMES,
                new Extent(
                        List.of("shuffled orders"),
                        Optional.of(Duration.ofMinutes(1501)),
                        Shard.WHOLE,
                        1234,
                        Limits.NONE,
                        List.of(turkish)));

        System.out.println(HuntSettings.minutes(Duration.ofSeconds(754)));
        report.failures()
                .forEach(failure -> System.out.println(failure.failure().getMessage()));
        assertThat(new HuntFiles(Path.of("target/belljar"), BuildRun.nested(), Goal.ALL, Shard.WHOLE).finish(report))
                .isEmpty();
    }

    private static FindingReport finding(Finding.Kind kind, String state, List<Finding.Case> cases) {
        return new FindingReport(
                Finding.of(kind, false, Evidence.ofState(List.of(state)), cases, ""), NAMES, "mvn test");
    }

    private static SelectedTest test(String className, String method) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, method);
    }
}
