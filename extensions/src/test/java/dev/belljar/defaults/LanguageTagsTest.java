package dev.belljar.defaults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanguageTagsTest {

    private static void assertReadInBothForms(Locale locale) {
        String tag = locale.toLanguageTag();

        assertThat(LanguageTags.parse(locale.toString())).isEqualTo(locale);
        assertThat(LanguageTags.parse(tag)).isEqualTo(Locale.forLanguageTag(tag));
    }

    @Test
    void readsEveryLocaleOfTheJdk() {
        assertThat(Locale.getAvailableLocales())
                .contains(Locale.ROOT)
                .allSatisfy(LanguageTagsTest::assertReadInBothForms);
    }

    @Test
    void readsEveryCombinationOfParts() {
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            String language = pick(random, "", "de", "sr", "fil");
            assertReadInBothForms(new Locale.Builder()
                    .setLanguage(language)
                    .setScript(pick(random, "", "Latn"))
                    // Without a language and a region, toString is empty.
                    .setRegion(pick(random, language.isEmpty() ? "US" : "", "CH", "419"))
                    .setVariant(pick(random, "", "", "POSIX", "1996", "1901_fonipa"))
                    .setExtension('u', pick(random, "", "co-phonebk", "ca-buddhist-nu-thai"))
                    .setExtension('x', pick(random, "", "java"))
                    .build());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tlh",
                "i-klingon",
                "qaa",
                "en-EU",
                "und-Latn",
                "x-shop",
                "en-US-x-lvariant-WIN",
                "zh_Hant_TW",
                "de_de"
            })
    void readsRareTagsAsTheJdkDoes(String tag) {
        assertThat(LanguageTags.parse(tag)).isEqualTo(Locale.forLanguageTag(tag.replace('_', '-')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " ",
                "_",
                "de_",
                "de__",
                "de_DE_",
                "de_DE_#",
                "de_DE_DE",
                "ja_JP_TH",
                "de DE",
                "de_DE@euro",
                "deu",
                "ger",
                "eng",
                "pt-BRA",
                "CHN",
                "en_UK",
                "jp_JP",
                "en_UK_#Latn",
                "root"
            })
    void refusesTypingErrors(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> LanguageTags.parse(text))
                .withMessageStartingWith("cannot read \"" + text + "\" as a locale");
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
