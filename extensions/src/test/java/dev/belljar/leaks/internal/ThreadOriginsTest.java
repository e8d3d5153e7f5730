package dev.belljar.leaks.internal;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.channels.AsynchronousChannelGroup;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ThreadOriginsTest {

    @Test
    void twoWatchersBothRecogniseAThreadOfTheJdk() throws Exception {
        ThreadOrigins outer = new ThreadOrigins();
        ThreadOrigins inner = new ThreadOrigins();
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        AsynchronousChannelGroup group =
                AsynchronousChannelGroup.withFixedThreadPool(1, Executors.defaultThreadFactory());
        try {
            Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
            started.removeAll(before);

            assertThat(started).anyMatch(thread -> outer.isJdksOwn(thread) && inner.isJdksOwn(thread));
        } finally {
            inner.close();
            outer.close();
            group.shutdownNow();
            group.awaitTermination(1, MINUTES);
        }
    }
}
