package dev.belljar.leaks.internal.watch;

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

class ThreadCreatorsTest {

    private final List<ThreadCreators> watchers = new ArrayList<>();
    private AsynchronousChannelGroup group;

    @AfterEach
    void stop() throws Exception {
        watchers.forEach(ThreadCreators::close);
        group.shutdownNow();
        group.awaitTermination(1, MINUTES);
    }

    @Test
    void twoWatchersBothRecogniseAThreadOfTheJdk() throws Exception {
        ThreadCreators outer = watch();
        ThreadCreators inner = watch();

        Set<Thread> started = letTheJdkStartThreads();
        inner.endInterval();
        outer.endInterval();

        assertThat(started).anyMatch(thread -> outer.mayBeJdksOwn(thread) && inner.mayBeJdksOwn(thread));
    }

    @Test
    @SuppressWarnings("ThreadLocalUsage")
    void aThreadThatTakesTheIdNextToOneOfTheJdksIsNotTakenForIt() throws Exception {
        ThreadCreators creators = watch();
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
        creators.endInterval();

        assertThat(creators.mayBeJdksOwn(own)).isFalse();
        assertThat(neighbours).isNotEmpty().noneMatch(creators::mayBeJdksOwn);
    }

    private ThreadCreators watch() {
        ThreadCreators creators = new ThreadCreators();
        watchers.add(creators);
        creators.endInterval();
        return creators;
    }

    private Set<Thread> letTheJdkStartThreads() throws IOException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        group = AsynchronousChannelGroup.withFixedThreadPool(1, Executors.defaultThreadFactory());
        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeAll(before);
        return started;
    }
}
