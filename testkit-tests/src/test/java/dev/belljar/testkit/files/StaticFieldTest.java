package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.WithWorkspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.ResourceLock;

class StaticFieldTest extends UsingOwnRoot {

    abstract static class Base {
        @WithWorkspace
        static Path folder;
    }

    @Test
    void ofTwoSubclassesThatOverlapTheSecondFailsAndTheFirstKeepsItsFolder() {
        Overlapping.secondHasEnded = new CountDownLatch(1);

        Outcome outcome = run(Mode.PARALLEL, One.class, Other.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasMessageStartingWith("@WithWorkspace on Base.folder: ")
                .hasMessageContainingAll("$One", "$Other", "run at the same time", "@ResourceLock(\"Base\") on Base");
    }

    @ExtendWith(Overlapping.Signal.class)
    abstract static class Overlapping extends Base {
        static CountDownLatch secondHasEnded;

        static class Signal implements AfterAllCallback {
            @Override
            public void afterAll(ExtensionContext context) {
                secondHasEnded.countDown();
            }
        }

        @Test
        void test() throws InterruptedException {
            Path own = folder;

            Meeting.await(secondHasEnded);
            assertThat(folder).isEqualTo(own).isDirectory();
        }
    }

    static class One extends Overlapping {}

    static class Other extends Overlapping {}

    @InEachMode
    void underTheAdvisedLockEachSubclassHasItsFolder(Mode mode) {
        run(mode, First.class, Second.class).assertPassed(2);
    }

    @ResourceLock("Locked")
    abstract static class Locked extends Base {
        @Test
        void test() throws IOException {
            assertThat(Files.createFile(folder.resolve("only"))).exists();
        }
    }

    static class First extends Locked {}

    static class Second extends Locked {}

    @InEachMode
    void aNestedSubclassGivesTheOuterClassItsFolderBack(Mode mode) {
        run(mode, Outer.class).assertPassed(1);
    }

    static class Outer extends Base {
        @AfterAll
        static void afterAll() {
            assertThat(folder).isDirectory();
        }

        @Nested
        class Inner extends Base {
            @Test
            void test() {
                assertThat(folder).isDirectory();
            }
        }
    }

    @Test
    void aClassThatALaterConditionDisablesIsNotInitialisedForItsField() {
        run(Mode.SEQUENTIAL, Off.class).assertPassed(0);
    }

    @WithWorkspace
    @ExtendWith(Off.Condition.class)
    static class Off {
        static final int NEVER = Integer.parseInt("no number");

        @WithWorkspace
        static Path folder;

        static class Condition implements ExecutionCondition {
            @Override
            public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
                return ConditionEvaluationResult.disabled("off");
            }
        }

        @Test
        void test() {}
    }
}
