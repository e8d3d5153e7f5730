package dev.belljar.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SentenceNamesTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            parsesHTTPHeaderWith2Values | parses HTTP header with 2 values
            failsWhenHTTPIsDown         | fails when HTTP is down
            listsURLsAndIDsOfAPIs       | lists URLs and IDs of APIs
            hashesWithSHA256Twice       | hashes with SHA256 twice
            isAValueOfPlanB             | is a value of plan B
            chargesOnThe3rdDay          | charges on the 3rd day
            given_noItems__thenZero     | given no items then zero
            prüftÜberweisung            | prüft überweisung
            請求書Total                 | 請求書 total
            is a sentence, OK           | is a sentence, OK
            __                          | "__"
            """)
    void splitsNamesIntoWords(String name, String sentence) {
        assertThat(SentenceNames.sentence(name)).isEqualTo(sentence);
    }

    @Test
    void neverLosesALetterOrDigit() {
        Random random = new Random(4);
        String alphabet = "aAIsSUrdB12_é";
        for (int round = 0; round < 2000; round++) {
            String name = random.ints(1 + random.nextInt(12), 0, alphabet.length())
                    .mapToObj(i -> alphabet.substring(i, i + 1))
                    .collect(Collectors.joining("", "", "x"));

            assertThat(SentenceNames.sentence(name).replace(" ", "")).isEqualToIgnoringCase(name.replace("_", ""));
        }
    }

    @Test
    void aTopLevelClassStartsWithACapital() {
        assertThat(new SentenceNames().generateDisplayNameForClass(SentenceNamesTest.class))
                .isEqualTo("Sentence names test");
    }
}
