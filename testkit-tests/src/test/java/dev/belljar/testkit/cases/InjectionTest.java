package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.cases.CaseTest;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.time.ClockExtension;
import dev.belljar.time.TestClock;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InjectionTest {

    @InEachMode
    void theRowFillsItsParametersAndAnExtensionFillsTheRest(Mode mode) {
        assertThat(Reports.names(mode, Shared.class))
                .containsExactly("[1] given = true, clock = the epoch", "[2] given = false");
    }

    @ExtendWith(ClockExtension.class)
    static class Shared {
        @CaseTest
        @MethodSource
        void test(boolean given, TestClock clock) {
            assertThat(clock.instant().equals(Instant.EPOCH)).isEqualTo(given);
        }

        static Stream<Arguments> test() {
            return Stream.of(
                    Arguments.of(true, Named.of("the epoch", TestClock.at(Instant.EPOCH))), Arguments.of(false));
        }
    }
}
