package dev.belljar.hunt.cause.machine;

import static dev.belljar.hunt.SimulatedSuite.variations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.model.Variations;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineTest {

    @Test
    void eachImitatedMachineIsReadBackFromItsSetting() {
        assertThat(Imitations.ALL)
                .allSatisfy(machine -> assertThat(
                                variations(Variations.of(machine).toSetting()).all())
                        .isEqualTo(machine));
    }

    @Test
    void valuesAreReadInTheirUsualSpellings() {
        assertThat(variations(" Locale = tr_tr , charset=cp1252,line-separator=crlf, zone=+05:45")
                        .toSetting())
                .isEqualTo("locale=tr-TR,charset=windows-1252,line-separator=CRLF,zone=GMT+05:45");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tr-TR                 | cannot read "tr-TR" as a variation. Write it as name=value, with one of these names: locale, zone, charset,
            locale                | cannot read "locale" as a variation.
            locale=de,            | cannot read "" as a variation.
            locale=               | cannot read "" as a locale.
            locale=Turkish        | cannot read "Turkish" as a locale. Give a language tag such as "tr-TR".
            zone=Europe/Berln     | "Europe/Berln" is not a known time zone. Did you mean "Europe/Berlin"?
            charset=x             | "x" is not a known charset.
            line-separator=CR     | "CR" is not a known value of line-separator. Use one of: CRLF, LF.
            processors=0          | cannot imitate "0" processors.
            temp-folder=../x      | "../x" is not a known value of temp-folder. Use one of: accent, blank, plain.
            locale=de,locale=tr   | a fork has only one locale.
            """)
    void aBadFactorIsRefusedWithTheFix(String text, String problem) {
        assertThatThrownBy(() -> variations(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(problem);
    }

    @Test
    void aForkInheritsNoPropertyOfATraitThatItImitates() {
        Variations machine = variations("locale=tr-TR,zone=UTC");

        assertThat(Stream.of(
                                "user.language",
                                "user.country.format",
                                "user.variant",
                                "user.timezone",
                                "user.name",
                                "file.encoding")
                        .filter(property -> machine.all().stream().anyMatch(factor -> factor.decides(property))))
                .containsExactly("user.language", "user.country.format", "user.variant", "user.timezone");
    }

    @Test
    void aBuildPinsWhatItsOwnOptionsDecide() {
        List<String> options = List.of(
                "-Xmx1g",
                "-Duser.timezone=UTC",
                "-Duser.country",
                "-Dfile.encoding=UTF-8",
                "-XX:ActiveProcessorCount=2",
                "-Dline.separator.style=x");

        assertThat(ThisMachine.pinsAmong(options, "file.encoding"::equals))
                .isEqualTo(Map.of(
                        Trait.ZONE,
                        "user.timezone",
                        Trait.LOCALE,
                        "user.country",
                        Trait.PROCESSORS,
                        "-XX:ActiveProcessorCount"));
    }

    @Test
    void thisMachinesOwnFactorsAndImpossibleOnesAreNotImitated() {
        Imitations imitations = new Imitations(
                new ThisMachine(variations("locale=de-DE,line-separator=CRLF"), Map.of(), false), factor -> false, 0);

        assertThat(imitations.machines())
                .flatMap(machine -> machine.factors().texts())
                .contains("locale=tr-TR", "line-separator=LF", "temp-folder=blank")
                .doesNotContain("locale=de-DE", "line-separator=CRLF", "temp-folder=accent");
        assertThat(imitations.notes())
                .singleElement()
                .asString()
                .contains("cannot imitate temp-folder=accent", "LC_ALL=C.UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"C:/Users/Ana Lima/Temp, blank", "/home/josé/tmp, accent"})
    void aTemporaryFolderThatIsNotPlainIsNamedBecauseEveryForkHasIt(String path, String value) {
        ThisMachine here = new ThisMachine(Variations.of(List.of(Factor.ofTempFolder(path))), Map.of(), true);

        assertThat(new Imitations(here, factor -> false, 0).notes())
                .singleElement()
                .asString()
                .contains("cannot imitate temp-folder=plain", "which is temp-folder=" + value);
    }

    @Test
    void anotherSeedGivesOtherHashCodes() {
        ThisMachine here = new ThisMachine(Variations.NONE, Map.of(), true);

        assertThat(Stream.of(0L, 1L, Long.MIN_VALUE + 7)
                        .flatMap(seed -> new Imitations(here, factor -> false, seed).machines().stream())
                        .map(Imitations.Machine::hashes)
                        .filter(hashes -> !hashes.counting()))
                .doesNotHaveDuplicates()
                .allMatch(hashes -> hashes.skipped() > 0);
    }
}
