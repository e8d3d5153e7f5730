package dev.belljar.order.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.config.Settings;
import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Machine;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import dev.belljar.order.model.SelectedTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.UniqueId;

class HuntSettingsTest {

    @Test
    void settingsHaveTheirDefaultsAndForms() {
        assertThat(settings(Map.of()))
                .isEqualTo(new HuntSettings(
                        Goal.ORDER,
                        Duration.ofMinutes(10),
                        Duration.ofMinutes(1),
                        0,
                        1,
                        Shard.WHOLE,
                        IgnoredFindings.NONE));
        assertThat(settings(
                        Map.of("belljar.hunt.budget", "20S", "belljar.hunt.seed", "-3", "belljar.hunt.forks", "256")))
                .isEqualTo(new HuntSettings(
                        Goal.ORDER,
                        Duration.ofSeconds(20),
                        Duration.ofSeconds(5),
                        -3,
                        256,
                        Shard.WHOLE,
                        IgnoredFindings.NONE));
        assertThat(settings(Map.of("belljar.hunt.budget", "1h 30m", "belljar.hunt.timeout", "pt2m")))
                .isEqualTo(new HuntSettings(
                        Goal.ORDER,
                        Duration.ofMinutes(90),
                        Duration.ofMinutes(2),
                        0,
                        1,
                        Shard.WHOLE,
                        IgnoredFindings.NONE));
    }

    @Test
    void eachNameBelongsToExactlyOneShardAndEachShardHasSome() {
        List<Shard> shards = IntStream.rangeClosed(1, 8)
                .mapToObj(number ->
                        settings(Map.of("belljar.hunt.shard", number + "/8")).shard())
                .toList();
        List<String> names = IntStream.range(0, 400)
                .mapToObj(number -> "shop.Test" + 8 * number)
                .toList();

        assertThat(names)
                .allSatisfy(name ->
                        assertThat(shards).filteredOn(shard -> shard.owns(name)).hasSize(1));
        assertThat(shards)
                .allSatisfy(shard -> assertThat(names).filteredOn(shard::owns).hasSizeBetween(25, 75));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flaky                            | [shop.A#a, shop.B] [shop.V#v, shop.V#w] shop.V#v
            polluted                         | nothing
            shop.V#v                         | [shop.A#a] [shop.V#w] shop.V#w
            V                                | nothing
            polluted: A#*                    | [shop.B] [shop.V#v] shop.V#v
            flaky:shop.*, ,                  | [shop.A#a, shop.B] [shop.V#v, shop.V#w] shop.V#v
            shop.A, shop.B                   | nothing
            A#a, V#v                         | nothing
            """)
    void aFindingLosesTheTestsThatAreIgnoredAndGoesWithTheLast(String rules, String rest) {
        Finding finding = Finding.of(
                Finding.Kind.POLLUTED,
                false,
                Evidence.NONE,
                List.of(seen("shop.A#a", "v"), seen("shop.B", "v"), seen("shop.A#a", "w")),
                "");

        assertThat(settings(Map.of("belljar.hunt.ignore", rules))
                        .ignored()
                        .restOf(finding)
                        .map(left -> left.culprits() + " " + left.victims() + " "
                                + left.example().victim().name())
                        .orElse("nothing"))
                .isEqualTo(rest);
    }

    @ParameterizedTest
    @CsvSource({"true, ORDER", "Order, ORDER", "machine, MACHINE", "ALL, ALL"})
    void theSwitchChoosesTheHunt(String value, Goal goal) {
        assertThat(settings(Map.of("belljar.hunt", value)).goal()).isEqualTo(goal);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            locale                          | true  | true
            locale=*                        | true  | true
            machine-dependent: locale=tr_TR | true  | true
            locale=de-DE, zone              | false | false
            Locale                          | false | false
            machine-dependent               | false | true
            machine-dependent:shop.V        | false | true
            """)
    void aRuleForAFactorEndsItsImitationAndOneForATestOnlyItsFinding(String rules, boolean leftOut, boolean gone) {
        IgnoredFindings ignored = settings(Map.of("belljar.hunt.ignore", rules)).ignored();
        Finding.Case turkish = new Finding.Case(
                List.of(),
                seen("", "v").victim(),
                "",
                List.of(),
                new Finding.Machines(Machine.parse("locale=tr-TR"), Machine.HERE));

        assertThat(ignored.covers(Factor.parse("locale=tr-TR"))).isEqualTo(leftOut);
        assertThat(ignored.restOf(
                                Finding.of(Finding.Kind.MACHINE_DEPENDENT, false, Evidence.NONE, List.of(turkish), ""))
                        .isEmpty())
                .isEqualTo(gone);
    }

    @Test
    void aRuleForAClassCoversItsNestedClassesButNoLongerName() {
        IgnoredFindings ignored =
                settings(Map.of("belljar.hunt.ignore", "CartTest")).ignored();

        assertThat(Stream.of("shop.CartTest$Empty#adds", "shop.CartTests#adds")
                        .map(test -> ignored.covers("flaky", test)))
                .containsExactly(true, false);
    }

    private static Finding.Case seen(String culprit, String victim) {
        return new Finding.Case(
                List.of(culprit), new SelectedTest(UniqueId.forEngine(victim), "shop.V", victim), "", List.of());
    }

    private static HuntSettings settings(Map<String, String> values) {
        return HuntSettings.from(new Settings(key -> Optional.ofNullable(values.get(key))));
    }
}
