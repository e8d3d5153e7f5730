package dev.belljar.time.internal.scheduler;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.belljar.time.internal.VirtualTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class TaskFutureTest {

    private final VirtualTime time = new VirtualTime(Instant.EPOCH);

    @Test
    void exceptionNowCollectsLikeGet() {
        TaskFuture<?> failed = (TaskFuture<?>) time.scheduler().submit(() -> Integer.parseInt("x"));
        TaskFuture<?> pending = (TaskFuture<?>) time.scheduler().schedule(() -> 1, 1, SECONDS);

        assertThat(failed.exceptionNow()).isInstanceOf(NumberFormatException.class);
        assertThatCode(time::verifyNoUncollectedFailures).doesNotThrowAnyException();
        assertThatIllegalStateException().isThrownBy(pending::exceptionNow);
    }
}
