package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.properties.WithProperty;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Threads;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Properties;
import java.util.TimeZone;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.api.parallel.Isolated;

/** What tests read and write on threads that other tests use too. */
class SharedThreadsTest extends UsingSharedPools {

    @Test
    void aPoolThatIsFirstToAskForTheZoneGetsTheJvmsOwn() {
        TimeZone zone = TimeZone.getDefault();
        try {
            Mode.PARALLEL.run(SetsZoneProperty.class).assertPassed(1);
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @Deterministic
    static class SetsZoneProperty {
        @Test
        void test() throws Exception {
            System.setProperty("user.timezone", "Pacific/Apia");
            TimeZone.setDefault(null);

            assertThat(Threads.on(COMMON, TimeZone::getDefault).getID()).isNotEqualTo("Pacific/Apia");
        }
    }

    @Test
    void aWriteInTheCommonPoolIsInTheNoteAndNoLaterTestSeesIt() {
        Outcome outcome = Mode.PARALLEL.run(InCommonPool.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failures())
                .map(Outcome::noteOf)
                .satisfiesExactly(
                        writer -> assertThat(writer)
                                .containsPattern("threads +thread \"ForkJoinPool.commonPool-worker-\\d+\" set app.mode,"
                                        + " but not in this test's properties\n")
                                .contains("carryInto", "@JvmWideProperties")
                                .doesNotContain("secret"),
                        later -> assertThat(later).contains("changed app.mode before this test began"));
    }

    @Deterministic
    static class InCommonPool extends InTurn {
        @Test
        void a() throws Exception {
            set(COMMON, "secret");
            assertThat(get(COMMON)).isEqualTo("secret");
            assertThat(System.getProperty("app.mode")).isNotNull();
        }

        @Test
        void b() throws Exception {
            assertUnset();
        }

        @Test
        void c() {
            assertThat(System.getProperty("app.mode")).isNotNull();
        }
    }

    @Test
    void aWriteOnTheThreadOfAnEarlierTestNamesThatTest() {
        Outcome outcome = Mode.PARALLEL.run(OnEarlierThread.class);

        assertThat(outcome.passed()).isEqualTo(2);
        assertThat(outcome.note())
                .contains(
                        "thread \"worker\", started by SharedThreadsTest$OnEarlierThread#a, set app.mode, but not in");
    }

    @Deterministic
    static class OnEarlierThread extends InTurn {
        @Test
        void a() throws Exception {
            assertUnset();
        }

        @Test
        void b() throws Exception {
            set(pool, "on");
            assertThat(System.getProperty("app.mode")).isEqualTo("on");
        }

        @Test
        void c() throws Exception {
            assertUnset();
        }
    }

    @Test
    void aTestThatBorrowsThePoolOfOneBesideItIsToldWhoseItIs() {
        Outcome outcome = Mode.PARALLEL.run(Borrowing.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasMessageContaining("of lender");
        assertThat(outcome.note())
                .contains("thread \"worker\", started by SharedThreadsTest$Borrowing#lends, read app.mode and did not"
                        + " get this test's value");
    }

    @Deterministic
    static class Borrowing {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @WithProperty(key = "app.mode", value = "of lender")
        void lends() throws Exception {
            assertThat(get(pool)).isEqualTo("of lender");
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        void borrows() throws Exception {
            BOTH.attend();
            String seen = get(pool);
            BOTH.attend();
            assertThat(seen).isNull();
        }
    }

    @Test
    void aWriteOnABorrowedThreadIsInTheNotesOfBothTests() {
        assertThat(Mode.PARALLEL.run(WritesOnBorrowed.class).failures())
                .map(Outcome::noteOf)
                .satisfiesExactlyInAnyOrder(
                        note -> assertThat(note)
                                .contains("started by this test, set app.mode, perhaps for a test beside this one"),
                        note -> assertThat(note).contains("#lends, set app.mode, but not in this test's properties"));
    }

    @Deterministic
    static class WritesOnBorrowed {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void lends() throws Exception {
            get(pool);
            BOTH.attend();
            BOTH.attend();
            assertThat(System.getProperty("app.mode")).isNull();
        }

        @Test
        void borrows() throws Exception {
            BOTH.attend();
            set(pool, "on");
            BOTH.attend();
            assertThat(System.getProperty("app.mode")).isEqualTo("on");
        }
    }

    @Test
    void aClassesThreadWritesForTheClassOnlyUntilItsFirstTest() {
        Mode.PARALLEL.run(OnClassThread.class).assertPassed(2);
    }

    @Deterministic
    static class OnClassThread extends InTurn {
        @BeforeAll
        static void start() throws Exception {
            set(pool, "of class");
        }

        @RepeatedTest(2)
        void test() throws Exception {
            assertThat(System.getProperty("app.mode")).isEqualTo("of class");
            assertThat(set(pool, "of test")).isEqualTo("of class");
        }
    }

    @Test
    void aTaskKeepsWhatItHasSetWhileOtherTestsComeAndGo() {
        Mode.PARALLEL.run(LongTask.class, PassersBy.class).assertPassed(3);
    }

    @Deterministic
    static class LongTask {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void test() throws Exception {
            ForkJoinPool shared = new ForkJoinPool(1);
            try {
                BOTH.attend();
                assertThat(Threads.on(shared, () -> {
                            System.setProperty("app.mode", "on");
                            BOTH.attend();
                            BOTH.attend();
                            return System.getProperty("app.mode");
                        }))
                        .isEqualTo("on");
                assertThat(get(shared)).as("in another task").isNull();
            } finally {
                shared.shutdown();
            }
        }
    }

    @Deterministic
    @TestMethodOrder(MethodOrderer.MethodName.class)
    @Execution(ExecutionMode.CONCURRENT)
    static class PassersBy {
        @Test
        @Execution(ExecutionMode.SAME_THREAD)
        void a() {
            LongTask.BOTH.attend();
            LongTask.BOTH.attend();
        }

        @Test
        @Execution(ExecutionMode.SAME_THREAD)
        void b() throws Exception {
            assertUnset();
            LongTask.BOTH.attend();
        }
    }

    @Test
    void everyWayToWriteOnASharedThreadWorksThereAndLeavesNothing() {
        Mode.PARALLEL.run(EveryWay.class).assertPassed(1);
    }

    @Deterministic
    static class EveryWay {
        @Test
        void test() throws Exception {
            Threads.on(COMMON, () -> {
                Properties system = System.getProperties();
                Properties expected = (Properties) system.clone();
                for (Properties each : List.of(system, expected)) {
                    each.load(new StringReader("a=1\nb=2\nc=3"));
                    each.merge("a", "0", (old, more) -> old + "" + more);
                    each.keySet().removeIf("java.vendor"::equals);
                    each.values().remove("2");
                    each.entrySet().stream()
                            .filter(entry -> entry.getKey().equals("c"))
                            .forEach(entry -> entry.setValue("4"));
                }
                assertThat(new HashMap<>(system)).isEqualTo(expected);
                return null;
            });

            assertThat(System.getProperties()).containsKey("java.vendor").doesNotContainKeys("a", "c");
        }
    }

    @Test
    void aCopyOfAllPropertiesOnASharedThreadIsInTheNoteWithTheKey() {
        assertThat(Mode.PARALLEL.run(Copies.class).note())
                .contains("read all properties, among them app.mode, and did not get this test's value");
    }

    static class Copies {
        @Test
        @WithProperty(key = "app.mode", value = "on")
        void test() throws Exception {
            assertThat(Threads.on(COMMON, () -> new HashMap<>(System.getProperties())))
                    .containsKey("app.mode");
        }
    }

    @Test
    void aClassesThreadIsSafeFromOtherPoolsAndAWriteOnItIsInItsTestsNotes() {
        Outcome outcome = Mode.PARALLEL.run(Lender.class, Visitor.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasMessageContaining("of visitor");
        assertThat(outcome.note())
                .contains(
                        "thread \"worker\", started by SharedThreadsTest$Lender, set lent, perhaps for a test beside");
    }

    @WithProperty(key = "app.mode", value = "of class")
    static class Lender {
        static final Meeting BOTH = new Meeting(2);

        @BeforeAll
        static void start() throws Exception {
            get(pool);
            BOTH.attend();
            BOTH.attend();
        }

        @Test
        void test() throws Exception {
            String seen = get(pool);
            BOTH.attend();
            assertThat(seen).isEqualTo("of class");
            assertThat(System.getProperty("lent")).isNull();
        }
    }

    @Deterministic
    static class Visitor {
        @Test
        void test() throws Exception {
            Lender.BOTH.attend();
            Threads.on(pool, () -> System.setProperty("lent", "of visitor"));
            set(COMMON, "elsewhere");
            Lender.BOTH.attend();
            Lender.BOTH.attend();
        }
    }

    @Test
    void anIsolatedTestShowsItsValuesToAllThreads() {
        Mode.PARALLEL.run(Alone.class).assertPassed(1);
    }

    @Isolated
    @WithProperty(key = "app.mode", value = "on")
    static class Alone {
        @Test
        void test() throws Exception {
            assertThat(set(COMMON, "changed")).isEqualTo("on");
        }
    }
}
