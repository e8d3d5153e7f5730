package dev.belljar.time.internal;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class VirtualTimeTest {

    private final VirtualTime time = new VirtualTime(Instant.EPOCH);

    @Test
    void theWaitForSleepersIsBoundedAndSaysWhatItFound() {
        assertThatThrownBy(() -> time.awaitSleepers(1, Duration.ofMillis(1)))
                .hasMessageContaining("for 1 sleepers, but found []");
        assertThatIllegalArgumentException().isThrownBy(() -> time.awaitSleepers(-1));
    }
}
