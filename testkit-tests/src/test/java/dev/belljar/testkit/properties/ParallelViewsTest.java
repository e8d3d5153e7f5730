package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.properties.JvmWideProperties;
import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Threads;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

@ExtendWith(PropertiesRestored.class)
class ParallelViewsTest {

    @Test
    void testsThatSetOneKeyOverlapAndEachSeesItsOwnValue() {
        Mode.PARALLEL.run(Mode.threads(8), SameKey.class).assertPassed(8);
    }

    @WithProperty(key = "shared", value = "class")
    static class SameKey {
        static final Meeting ALL = new Meeting(8);

        @RepeatedTest(8)
        void test(TestInfo test) throws Exception {
            System.setProperty("shared", test.getDisplayName());
            ALL.attend();

            assertThat(System.getProperty("shared")).isEqualTo(test.getDisplayName());
            assertThat(Threads.onChild(() -> Threads.onChild(() -> System.getProperty("shared"))))
                    .isEqualTo(test.getDisplayName());
            ALL.attend();
        }
    }

    @InEachMode
    void everyWayToCopyThePropertiesGivesTheTestsView(Mode mode) {
        mode.run(Copies.class).assertPassed(1);
    }

    static class Copies {
        @Test
        @WithProperty(key = "mine", value = "yes")
        @WithoutProperty("user.name")
        void test() throws Exception {
            Properties system = System.getProperties();
            Properties put = new Properties();
            put.putAll(system);
            StringWriter text = new StringWriter();
            system.store(text, null);
            Properties stored = new Properties();
            stored.load(new StringReader(text.toString()));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new ObjectOutputStream(bytes).writeObject(system);
            Properties serialised =
                    (Properties) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

            assertThat(List.of(put, stored, serialised, (Properties) system.clone(), new Properties(system)))
                    .allSatisfy(copy -> {
                        assertThat(copy.stringPropertyNames())
                                .contains("mine", "java.home")
                                .doesNotContain("user.name");
                        assertThat(copy.getProperty("mine")).isEqualTo("yes");
                    });
        }
    }

    @Test
    void aTestThatWalksThePropertiesHoldsUpNoOther() {
        Mode.PARALLEL.run(Walking.class).assertPassed(2);
    }

    @Deterministic
    static class Walking {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void walks() {
            System.getProperties().forEach((key, value) -> {
                if (key.equals("java.version")) {
                    BOTH.attend();
                    BOTH.attend();
                }
            });
        }

        @Test
        void writes() {
            BOTH.attend();
            System.setProperty("beside", "a walk");
            BOTH.attend();
        }
    }

    @Test
    void whatIsRemovedThroughAViewBetweenTwoTestsStaysRemoved() {
        Mode.SEQUENTIAL.run(RemovedBetween.class).assertPassed(3);
    }

    @WithProperty(key = "between", value = "tests")
    static class RemovedBetween {
        @TestFactory
        Stream<DynamicTest> tests() {
            return Stream.of(1, 2, 3).map(number -> {
                if (number == 2) {
                    System.getProperties().keySet().remove("between");
                }
                return DynamicTest.dynamicTest(
                        "reads",
                        () -> assertThat(System.getProperty("between") != null).isEqualTo(number == 1));
            });
        }
    }

    @Test
    void inASequentialRunAllThreadsSeeTheValues() {
        Mode.SEQUENTIAL.run(OnForeignThread.class).assertPassed(1);
    }

    @Test
    void theNoteNamesAForeignThreadThatMissedAValueAndBothFixes() {
        Outcome outcome = Mode.PARALLEL.run(OnForeignThread.class);

        assertThat(outcome.failure()).hasMessageContaining("null");
        assertThat(outcome.note())
                .contains("thread \"foreign\" read mine", "carryInto", "@JvmWideProperties")
                .doesNotContain("java.home");
    }

    @WithProperty(key = "mine", value = "yes")
    static class OnForeignThread {
        @Test
        void test() throws Exception {
            assertThat(Threads.on(Threads.foreign(), () -> System.getProperty("java.home")))
                    .isNotNull();
            assertThat(Threads.on(Threads.foreign(), () -> System.getProperty("mine")))
                    .isEqualTo("yes");
        }
    }

    @InEachMode
    void jvmWidePropertiesReachAllThreadsAndNoOtherTest(Mode mode) {
        mode.run(WideClass.class, WideMethod.class, Bystander.class).assertPassed(23);
    }

    @JvmWideProperties
    static class WideClass extends OnForeignThread {}

    @WithProperty(key = "mine", value = "yes")
    static class WideMethod {
        @Test
        @JvmWideProperties
        void wide() throws Exception {
            assertThat(Threads.on(Threads.foreign(), () -> System.setProperty("mine", "changed")))
                    .isEqualTo("yes");
            System.setProperties(null);
        }

        @Test
        void narrow() {
            assertThat(System.getProperty("mine")).isEqualTo("yes");
        }
    }

    static class Bystander {
        @RepeatedTest(20)
        void test() {
            assertThat(System.getProperty("mine")).isNull();
        }
    }

    @Test
    void aForkJoinWorkerSeesTheValuesOnlyInTasksThatCarryThem() {
        Mode.PARALLEL.run(InPool.class).assertPassed(1);
    }

    static class InPool {
        @Test
        @WithProperty(key = "mine", value = "yes")
        void test(TestProperties properties) throws Exception {
            ForkJoinPool pool = new ForkJoinPool(1);
            try {
                assertThat(Threads.on(pool, () -> System.getProperty("mine"))).isNull();
                assertThat(Threads.on(properties.carryInto(pool), () -> System.getProperty("mine")))
                        .isEqualTo("yes");
                assertThat(Threads.on(pool, () -> System.getProperty("mine"))).isNull();
            } finally {
                pool.shutdown();
            }
        }
    }

    @Test
    void aThreadThatOutlivesItsTestSeesTheJvmsOwnValues() {
        Outlives.pool = Executors.newSingleThreadExecutor();
        try {
            Mode.PARALLEL.run(Outlives.class).assertPassed(2);
        } finally {
            Outlives.pool.shutdown();
        }
    }

    @Execution(ExecutionMode.SAME_THREAD)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @WithProperty(key = "mine", value = "yes")
    static class Outlives {
        static ExecutorService pool;

        @Test
        void first() throws Exception {
            assertThat(Threads.on(pool, () -> System.getProperty("mine"))).isEqualTo("yes");
        }

        @Test
        void second() throws Exception {
            assertThat(Threads.on(pool, () -> System.getProperty("mine"))).isNull();
        }
    }
}
