package dev.belljar.hunt.settings;

import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.SimulatedSuite;
import dev.belljar.hunt.model.Evidence;
import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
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
                        List.of("order"),
                        Duration.ofMinutes(10),
                        Duration.ofMinutes(1),
                        Duration.ofSeconds(1),
                        0,
                        1,
                        Shard.WHOLE,
                        IgnoredFindings.NONE));
        assertThat(settings(
                        Map.of("belljar.hunt.budget", "20S", "belljar.hunt.seed", "-3", "belljar.hunt.forks", "256")))
                .isEqualTo(new HuntSettings(
                        List.of("order"),
                        Duration.ofSeconds(20),
                        Duration.ofSeconds(5),
                        Duration.ofSeconds(1),
                        -3,
                        256,
                        Shard.WHOLE,
                        IgnoredFindings.NONE));
        assertThat(settings(Map.of(
                        "belljar.hunt.budget",
                        "1h 30m",
                        "belljar.hunt.timeout",
                        "pt2m",
                        "belljar.hunt.pause",
                        "250 MS")))
                .isEqualTo(new HuntSettings(
                        List.of("order"),
                        Duration.ofMinutes(90),
                        Duration.ofMinutes(2),
                        Duration.ofMillis(250),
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
        Finding finding = new Finding(
                Finding.Kind.POLLUTED,
                false,
                Evidence.NONE,
                List.of(seen("shop.A#a", "v"), seen("shop.B", "v"), seen("shop.A#a", "w")),
                Finding.Support.CONFIRMED,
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
    @CsvSource(delimiter = '|', textBlock = """
            true           | order
            Order          | order
            machine        | machine
            ALL            | order machine
            toy , true     | order toy
            everything     | order machine toy
            """)
    void theSwitchListsTheCausesAndAllDoesNotGrowWithThem(String value, String causes) {
        assertThat(settings(Map.of("belljar.hunt", value)).causes()).containsExactly(causes.split(" "));
    }

    @Test
    void aRuleWithAKindDoesNotCoverWhatIsUnconfirmed() {
        Finding finding = new Finding(
                Finding.Kind.POLLUTED,
                false,
                Evidence.NONE,
                List.of(seen("shop.A#a", "v")),
                new Finding.Support(false, Optional.empty(), List.of()),
                "");

        assertThat(Stream.of("polluted", "V#v")
                        .map(rule -> settings(Map.of("belljar.hunt.ignore", rule))
                                .ignored()
                                .restOf(finding)
                                .isPresent()))
                .containsExactly(true, false);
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
        Finding.Case turkish = new Finding.Case(List.of(), seen("", "v").victim(), "", List.of())
                .with(variations("locale=tr-TR"), Variations.NONE);

        assertThat(ignored.covers(variations("locale=tr-TR").all().get(0))).isEqualTo(leftOut);
        assertThat(ignored.restOf(new Finding(
                                Finding.Kind.VARIED,
                                false,
                                Evidence.NONE,
                                List.of(turkish),
                                Finding.Support.CONFIRMED,
                                ""))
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
        return SimulatedSuite.settings(values);
    }
}
