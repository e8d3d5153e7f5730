package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithPropertyFile;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

class KeysAndCharsetsTest {

    @InEachMode
    void aKeyOfBlanksIsAKey(Mode mode) {
        mode.run(BlankKey.class).assertPassed(2);

        assertThat(System.getProperty(" ")).isNull();
    }

    @WithProperty(key = " ", value = "1")
    static class BlankKey {
        @Test
        void set() {
            assertThat(System.getProperty(" ")).isEqualTo("1");
        }

        @Test
        @WithoutProperty(" ")
        void cleared() {
            assertThat(System.getProperty(" ")).isNull();
        }
    }

    @InEachMode
    void aNamedCharsetIsReadWithoutAWarning(Mode mode) {
        assertThat(launch(mode, Named.class, 3)).isEqualTo(new Printed("", ""));
    }

    static class Named {
        @Test
        @WithPropertyFile(value = "cyrillic.properties", charset = "cp1251")
        void cyrillic() {
            assertThat(System.getProperty("city")).isEqualTo("Москва");
        }

        @Test
        @WithPropertyFile(value = "japanese.properties", charset = "Shift_JIS")
        void japanese() {
            assertThat(System.getProperty("city")).isEqualTo("東京、表");
        }

        @Test
        @WithPropertyFile("beside.properties")
        void unicode() {}
    }

    @InEachMode
    void aGuessedEncodingGivesOneWarningForTheFile(Mode mode) {
        assertThat(launch(mode, Guessed.class, 3).out().lines())
                .singleElement()
                .asString()
                .startsWith("@WithPropertyFile: ")
                .endsWith(
                        "cyrillic.properties is not in UTF-8 and was read as windows-1252, which is a guess and may garble its values."
                                + " Save it as UTF-8, or name its encoding, as in charset = \"windows-1251\" or \"Shift_JIS\".");
    }

    static class Guessed {
        @RepeatedTest(2)
        @WithPropertyFile("cyrillic.properties")
        void beside() {}

        @Test
        @WithPropertyFile("/dev/belljar/testkit/properties/cyrillic.properties")
        void fromTheRoot() {}
    }

    @InEachMode
    void whatCannotBeDecodedIsAnError(Mode mode) {
        assertThat(mode.run(Bad.class).failures())
                .map(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@WithPropertyFile on Bad.unknown: cannot read \"cyrillic.properties\": \"win 1251\" is not a known charset."
                                + " Use a name such as \"windows-1251\" or \"Shift_JIS\".",
                        "@WithPropertyFile on Bad.wrong: cannot read \"japanese.properties\": line 2 is not valid US-ASCII."
                                + " Name the charset in which the file was saved.",
                        "@WithPropertyFile on Bad.unnamed: cannot read \"japanese.properties\": line 2 is not valid UTF-8."
                                + " Save it as UTF-8, or name its encoding, as in charset = \"windows-1251\" or \"Shift_JIS\".");
    }

    static class Bad {
        @Test
        @WithPropertyFile(value = "cyrillic.properties", charset = "win 1251")
        void unknown() {}

        @Test
        @WithPropertyFile(value = "japanese.properties", charset = "ASCII")
        void wrong() {}

        @Test
        @WithPropertyFile("japanese.properties")
        void unnamed() {}
    }

    private static Printed launch(Mode mode, Class<?> fixture, int passing) {
        return Printed.by(() -> assertThat(mode.launch(Map.of(), fixture).getTestsSucceededCount())
                .isEqualTo(passing));
    }
}
