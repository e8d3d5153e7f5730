package dev.belljar.hunt.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedFailureTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            expected: <0> but was: <3>                   | expected: <0> but was: <1>                    | true
            expected: <0> but was: <3>                   | expected: <2> but was: <3>                    | false
            expected: <1.5> but was: <1,5>               | expected: <1.5> but was: <2.5>                | false
            expected: <TITLE> but was: <>                | expected: <TITLE> but was: <null>             | false
            no port 40123 for Cart@1f2e                  | no port 39001 for Cart@77aa                   | true
            no file /builds/shop/target/a.csv            | no file C:\\Users\\me\\shop\\target\\a.csv    | true
            no file /builds/shop/target/a.csv            | no file /home/me/b.csv                        | false
            no 6f1c2a9e-1b2c-4d3e-8f4a-5b6c7d8e9f0a      | no abcdefab-cdef-4bcd-afab-cdefabcdefab       | true
            """)
    void onlyWhatDiffersFromRunToRunIsPassedOver(String recorded, String now, boolean matches) {
        assertThat(of(new AssertionError(recorded)).matches("java.lang.AssertionError: " + now))
                .isEqualTo(matches);
    }

    @Test
    void theTypeCountsUnlessTheTextHasNone() {
        RecordedFailure failure = of(new AssertionError("\nWanted but not invoked:\ncart.add()"));

        assertThat(failure).hasToString("java.lang.AssertionError: Wanted but not invoked:");
        assertThat(failure.matches("Wanted but not invoked: cart.add()")).isTrue();
        assertThat(failure.matches("java.lang.AssertionErrors: Wanted but not invoked:"))
                .isFalse();
        assertThat(of(new AssertionError()).matches("java.lang.IllegalStateException"))
                .isFalse();
    }

    @Test
    void aLongLineIsCutAndStillMatches() {
        String message = "word ".repeat(29) + "/home/somebody/project/file.txt and more";

        assertThat(of(new Error(message)).line()).hasSize(160);
        assertThat(of(new Error(message)).matches("java.lang.Error: " + message))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"password=swordfish", "cannot reach postgres://me:pw@db/shop", "expected: <a> but was: <hunter2>"
            })
    void aLineWithASecretIsMaskedAndMatchesByItsType(String message) {
        RecordedFailure failure = of(new Error(message));

        assertThat(failure).hasToString("java.lang.Error: ***");
        assertThat(failure.matches("java.lang.Error: anything")).isTrue();
        assertThat(failure.matches("java.lang.Exception: anything")).isFalse();
    }

    private static RecordedFailure of(Throwable thrown) {
        return RecordedFailure.of(thrown, Stream.of("hunter2", "a"));
    }
}
