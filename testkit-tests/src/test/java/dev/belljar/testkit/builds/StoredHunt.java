package dev.belljar.testkit.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.cause.machine.Factor;
import dev.belljar.hunt.cause.machine.Trait;
import dev.belljar.hunt.model.Counts;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.ShortNames;
import dev.belljar.hunt.report.Extent;
import dev.belljar.hunt.report.FindingReport;
import dev.belljar.hunt.report.HuntFiles;
import dev.belljar.hunt.report.HuntReport;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.hunt.settings.Shard;
import dev.belljar.internal.running.BuildRun;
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
        Variations turkish = Variations.of(List.of(new Factor(Trait.LOCALE, "tr-TR")));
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
                turkish,
                Variations.of(List.of(new Factor(Trait.LOCALE, "en-US"))));
        HuntReport report = new HuntReport(
                List.of(
                        finding(Finding.Kind.POLLUTED, "shop.Limit.amount", victims),
                        finding(Finding.Kind.VARIED, "locale=tr-TR", List.of(onOtherMachine))),
                Map.of(),
                List.of(),
                0,
                NAMES,
                new Extent(
                        List.of("shuffled orders"),
                        Optional.of(Duration.ofMinutes(1501)),
                        Shard.WHOLE,
                        1234,
                        List.of(),
                        List.of(turkish),
                        List.of()));

        System.out.println(HuntSettings.minutes(Duration.ofSeconds(754)));
        report.failures()
                .forEach(failure -> System.out.println(failure.failure().getMessage()));
        assertThat(new HuntFiles(
                                Path.of("target/belljar"),
                                BuildRun.nested(),
                                List.of("order", "machine"),
                                Shard.WHOLE,
                                false)
                        .finish(report))
                .isEmpty();
    }

    private static FindingReport finding(Finding.Kind kind, String state, List<Finding.Case> cases) {
        return new FindingReport(
                new Finding(
                        kind,
                        false,
                        Evidence.of(Evidence.Basis.CHANGE, List.of(state), List.of()),
                        cases,
                        new Finding.Support(true, Optional.of(new Counts(false, 12, 14, 0, 13)), List.of()),
                        ""),
                NAMES,
                "mvn test");
    }

    private static SelectedTest test(String className, String method) {
        return new SelectedTest(UniqueId.forEngine("engine").append("class", className), className, method);
    }
}
