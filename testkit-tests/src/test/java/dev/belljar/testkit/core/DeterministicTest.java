package dev.belljar.testkit.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import dev.belljar.properties.TestProperties;
import dev.belljar.random.SeededRandom;
import dev.belljar.random.WithRandom;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.time.TestClock;
import dev.belljar.time.WithClock;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junitpioneer.jupiter.RestoreSystemProperties;

class DeterministicTest {

    @InEachMode
    void bringsAllFourFeaturesToAClassItsSubclassesAndATeamsAnnotation(Mode mode, @TempDir Path root) {
        mode.run(Map.of("belljar.workspace.root", root.toString()), Subclass.class, OnMethod.class)
                .assertPassed(3);

        assertThat(System.getProperty("written")).isNull();
    }

    @Deterministic
    abstract static class Base {
        @Test
        void test(TestClock clock, SeededRandom random, Workspace files, TestProperties properties) {
            assertThat(clock.instant()).isEqualTo("2025-06-17T10:20:30Z");
            assertThat(files.write("id", random.string(4))).hasSize(4);
            assertThat(System.setProperty("written", "yes")).isNull();
        }
    }

    static class Subclass extends Base {
        @Nested
        class Inner {
            @Test
            void test(Clock clock) {
                assertThat(clock).isInstanceOf(TestClock.class);
            }
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Deterministic
    @Test
    @interface UnitTest {}

    static class OnMethod {
        @UnitTest
        void test(Random random) {
            assertThat(random).isInstanceOf(SeededRandom.class);
        }
    }

    @Test
    void putsOneInterceptorOnATestsStack() {
        Mode.SEQUENTIAL.run(Intercepted.class).assertPassed(1);
    }

    @Deterministic
    static class Intercepted {
        @Test
        void test() {
            assertThat(Thread.currentThread().getStackTrace())
                    .filteredOn(frame -> frame.getClassName().startsWith("dev.belljar.internal.")
                            && frame.getMethodName().equals("interceptTestMethod"))
                    .hasSize(1);
        }
    }

    @Test
    void anAnnotationOnTheTypeOfAnotherFeatureIsAnError() {
        assertThat(Mode.SEQUENTIAL.run(Mismatched.class).failures())
                .map(Throwable::getMessage)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message)
                                .startsWith("@WithRandom on parameter")
                                .contains("its type is TestClock"),
                        message -> assertThat(message)
                                .startsWith("@WithClock on parameter")
                                .contains("its type is SeededRandom"));
    }

    @Deterministic
    static class Mismatched {
        @Test
        void clock(@WithRandom TestClock clock) {}

        @Test
        void random(@WithClock SeededRandom random) {}
    }

    @Test
    void testsOverlapWithEachOtherAlsoBesideAMethodWithAWriteLock() {
        Mode.PARALLEL.run(Overlapping.class).assertPassed(3);
    }

    @Deterministic
    static class Overlapping {
        static final Meeting BOTH = new Meeting(2);

        @RepeatedTest(2)
        void meets() {
            BOTH.attend();
        }

        @Test
        @ResourceLock(Resources.LOCALE)
        void writes() {}
    }

    @Test
    void testsNeverOverlapWithOneThatReplacesTheProperties() {
        for (String lifecycle : List.of("per_method", "per_class")) {
            Mode.PARALLEL
                    .run(
                            Map.of("junit.jupiter.testinstance.lifecycle.default", lifecycle),
                            Locked.class,
                            LockedWithSetUp.class,
                            Replacing.class)
                    .assertPassed(150);
        }
    }

    @Deterministic
    static class Locked {
        @RepeatedTest(50)
        void test() {
            assertThat(System.setProperty("owner", "ours")).isNull();
        }
    }

    static class LockedWithSetUp extends Locked {
        @BeforeAll
        static void setUp() {
            assertThat(System.setProperty("set.up", "yes")).isNull();
        }
    }

    static class Replacing {
        @RepeatedTest(50)
        @RestoreSystemProperties
        void test() {
            assertThat(System.setProperty("owner", "theirs")).isNull();
            assertThat(System.getProperty("set.up")).isNull();
        }
    }
}
