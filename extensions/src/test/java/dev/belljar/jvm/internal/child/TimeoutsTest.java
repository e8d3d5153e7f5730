package dev.belljar.jvm.internal.child;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeoutsTest {

    @ParameterizedTest
    @CsvSource({
        "42, PT42S",
        "42 ns, PT0.000000042S",
        "42\u03bcs, PT0.000042S",
        "42 MS, PT0.042S",
        "2m, PT2M",
        "2 h, PT2H",
        "1d, PT24H"
    })
    void readsTheFormsThatJUnitDocuments(String text, Duration timeout) {
        assertThat(Timeouts.parse(text)).contains(timeout);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0", "-1", "01", "1.5 s", "1 minute", "1  s"})
    void passesOverWhatJUnitDoes(String text) {
        assertThat(Timeouts.parse(text)).isEmpty();
    }
}
