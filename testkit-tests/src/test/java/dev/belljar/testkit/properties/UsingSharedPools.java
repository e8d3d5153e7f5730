package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.Threads;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Gives fixtures the common pool and a pool whose thread the first user starts. */
@ExtendWith(PropertiesRestored.class)
abstract class UsingSharedPools {

    static final Executor COMMON = ForkJoinPool.commonPool();

    static ExecutorService pool;

    @BeforeEach
    void createPool() {
        pool = Executors.newSingleThreadExecutor(task -> new Thread(task, "worker"));
    }

    @AfterEach
    void stopPool() {
        pool.shutdownNow();
    }

    static String set(Executor executor, String value) throws Exception {
        return Threads.on(executor, () -> System.setProperty("app.mode", value));
    }

    static String get(Executor executor) throws Exception {
        return Threads.on(executor, () -> System.getProperty("app.mode"));
    }

    static void assertUnset() throws Exception {
        assertThat(System.getProperty("app.mode")).isNull();
        assertThat(get(COMMON)).isNull();
        assertThat(get(pool)).isNull();
        assertThat(Threads.on(pool, () -> System.getProperties().stringPropertyNames()))
                .doesNotContain("app.mode");
    }

    @Execution(ExecutionMode.SAME_THREAD)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    abstract static class InTurn {}
}
