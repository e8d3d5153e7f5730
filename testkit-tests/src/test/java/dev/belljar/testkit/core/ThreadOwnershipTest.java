package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.WithProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Threads;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreadOwnershipTest {

    @InEachMode
    void aTimeoutOnASeparateThreadKeepsTheScope(Mode mode) {
        mode.run(Timed.class).assertPassed(1);
    }

    static class Timed {
        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        @WithProperty(key = "owner", value = "timed")
        void test() throws Exception {
            assertThat(System.getProperty("owner")).isEqualTo("timed");
            assertThat(Threads.onChild(() -> System.getProperty("owner"))).isEqualTo("timed");
        }
    }

    @Test
    void aWaitingWorkerThatRunsOtherTestsKeepsEachInItsOwnScope() {
        Stealing.SEEN.clear();
        Map<String, String> oneWorker = new HashMap<>(Mode.threads(1));
        oneWorker.put("junit.jupiter.execution.parallel.config.fixed.max-pool-size", "1");
        oneWorker.put("junit.jupiter.execution.parallel.config.executor-service", "fork_join_pool");

        assertThat(Mode.PARALLEL.launch(oneWorker, Stealing.class).getFailures())
                .isEmpty();
        assertThat(Stealing.SEEN)
                .containsExactlyInAnyOrder("with: stolen, null", "without: stolen, null", "waiting: waiting");
    }

    /** A worker takes its newest task first, so whichever end JUnit starts from, a waiting test comes first. */
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @Execution(ExecutionMode.CONCURRENT)
    static class Stealing {
        static final Set<String> SEEN = ConcurrentHashMap.newKeySet();
        static volatile boolean waiting;

        @Test
        @ExtendWith(PropertiesExtension.class)
        void a() {
            waitInThePool();
        }

        @Test
        @ExtendWith(PropertiesExtension.class)
        void with() {
            SEEN.add("with: " + (waiting ? "stolen, " : "not stolen, ") + System.setProperty("owner", "with"));
        }

        @Test
        void without() {
            SEEN.add("without: " + (waiting ? "stolen, " : "not stolen, ") + System.getProperty("owner"));
        }

        @Test
        @ExtendWith(PropertiesExtension.class)
        void z() {
            waitInThePool();
        }

        private static void waitInThePool() {
            System.setProperty("owner", "waiting");
            boolean outermost = !waiting;
            waiting = true;
            ForkJoinTask.helpQuiesce();
            waiting = !outermost;
            SEEN.add("waiting: " + System.getProperty("owner"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fork_join_pool", "worker_thread_pool"})
    void aWorkerThatIsStartedFromATestsThreadSeesNothingOfIt(String executor) {
        Map<String, String> settings = new HashMap<>(Mode.threads(2));
        settings.put("junit.jupiter.execution.parallel.config.executor-service", executor);

        Mode.PARALLEL.run(settings, Spawning.class, Bystanders.class).assertPassed(80);
    }

    @WithProperty(key = "of.class", value = "spawning")
    static class Spawning {
        @RepeatedTest(20)
        @WithProperty(key = "owner", value = "spawning")
        void blocks() throws Exception {
            // A blocked fork-join worker starts a spare one.
            CompletableFuture<String> seen = new CompletableFuture<>();
            new Thread(() -> seen.complete(System.getProperty("owner"))).start();

            assertThat(seen.get()).isEqualTo("spawning");
        }

        @TestFactory
        @WithProperty(key = "owner", value = "factory")
        Stream<DynamicTest> forks() {
            return IntStream.range(0, 20)
                    .mapToObj(each -> dynamicTest(
                            "test",
                            () -> assertThat(System.setProperty("owner", "dynamic"))
                                    .isEqualTo("factory")));
        }
    }

    static class Bystanders {
        @RepeatedTest(20)
        void without() throws Exception {
            assertThat(System.getProperties()).doesNotContainKeys("owner", "of.class");
            assertThat(Threads.onChild(() -> System.getProperty("of.class"))).isNull();
        }

        @RepeatedTest(20)
        @ExtendWith(PropertiesExtension.class)
        void with() throws Exception {
            without();
        }
    }

    @InEachMode
    void aLazyDynamicContainerBelongsToItsFactory(Mode mode) {
        assertThat(mode.launch(Map.of(), LazyContainers.class).getTestsSucceededCount())
                .isEqualTo(8);
    }

    static class LazyContainers {
        @TestFactory
        @WithProperty(key = "owner", value = "factory")
        Stream<DynamicNode> tests() {
            Supplier<DynamicNode> test = () -> {
                String seen = System.getProperty("owner");
                return dynamicTest("test", () -> assertThat(seen).isEqualTo("factory"));
            };
            return IntStream.range(0, 8)
                    .mapToObj(each -> DynamicContainer.dynamicContainer(
                            "outer",
                            List.of(DynamicContainer.dynamicContainer(
                                    "inner", Stream.generate(test).limit(1)))));
        }
    }

    @Test
    void aTaskThatAClassesThreadPicksUpIsNotTheClasses() {
        Mode.PARALLEL.run(Mode.threads(1), PicksUp.class).assertPassed(1);
    }

    @WithProperty(key = "owner", value = "class")
    static class PicksUp {
        @BeforeAll
        static void setUp() {
            assertThat(ForkJoinTask.adapt(() -> System.getProperty("owner")).invoke())
                    .isNull();
            assertThat(System.getProperty("owner")).isEqualTo("class");
        }

        @Test
        void test() {
            assertThat(ForkJoinTask.adapt(() -> System.getProperty("owner")).invoke())
                    .isEqualTo("class");
        }
    }
}
