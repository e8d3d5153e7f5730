package dev.belljar.leaks.internal;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.AsynchronousChannelGroup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ThreadOriginsTest {

    private final List<ThreadOrigins> watchers = new ArrayList<>();
    private AsynchronousChannelGroup group;

    @AfterEach
    void stop() throws Exception {
        watchers.forEach(ThreadOrigins::close);
        group.shutdownNow();
        group.awaitTermination(1, MINUTES);
    }

    @Test
    void twoWatchersBothRecogniseAThreadOfTheJdk() throws Exception {
        ThreadOrigins outer = watch();
        ThreadOrigins inner = watch();

        Set<Thread> started = letTheJdkStartThreads();
        inner.endInterval();
        outer.endInterval();

        assertThat(started).anyMatch(thread -> outer.mayBeJdksOwn(thread) && inner.mayBeJdksOwn(thread));
    }

    @Test
    @SuppressWarnings("ThreadLocalUsage")
    void aThreadThatTakesTheIdNextToOneOfTheJdksIsNotTakenForIt() throws Exception {
        ThreadOrigins origins = watch();
        List<Thread> neighbours = new ArrayList<>();
        // This runs inside each construction, as another test's thread may at any time.
        ThreadLocal<Object> intruder = new InheritableThreadLocal<>() {
            @Override
            protected Object childValue(Object parent) {
                neighbours.add(new Thread(null, null, "poller", 0, false));
                return null;
            }
        };
        Thread own = new Thread(() -> {}, "poller");

        intruder.set("on");
        letTheJdkStartThreads();
        intruder.remove();
        origins.endInterval();

        assertThat(origins.mayBeJdksOwn(own)).isFalse();
        assertThat(neighbours).isNotEmpty().noneMatch(origins::mayBeJdksOwn);
    }

    private ThreadOrigins watch() {
        ThreadOrigins origins = new ThreadOrigins();
        watchers.add(origins);
        origins.endInterval();
        return origins;
    }

    private Set<Thread> letTheJdkStartThreads() throws IOException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        group = AsynchronousChannelGroup.withFixedThreadPool(1, Executors.defaultThreadFactory());
        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeAll(before);
        return started;
    }
}
