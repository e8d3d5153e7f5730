package dev.belljar.time.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.time.internal.TaskFactory.TaskFuture;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class VirtualTimeTest {

    private final VirtualTime time = new VirtualTime(Instant.EPOCH);

    @Test
    void exceptionNowCollectsLikeGet() {
        TaskFuture<?> failed = (TaskFuture<?>) time.scheduler().submit(() -> Integer.parseInt("x"));
        TaskFuture<?> pending = (TaskFuture<?>) time.scheduler().schedule(() -> 1, 1, SECONDS);

        assertThat(failed.exceptionNow()).isInstanceOf(NumberFormatException.class);
        assertThatCode(time::verifyNoUncollectedFailures).doesNotThrowAnyException();
        assertThatIllegalStateException().isThrownBy(pending::exceptionNow);
    }

    @Test
    void theWaitForSleepersIsBoundedAndSaysWhatItFound() {
        assertThatThrownBy(() -> time.awaitSleepers(1, Duration.ofMillis(1)))
                .hasMessageContaining("for 1 sleepers, but found []");
        assertThatIllegalArgumentException().isThrownBy(() -> time.awaitSleepers(-1));
    }
}
