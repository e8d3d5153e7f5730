package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.WithProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junitpioneer.jupiter.RestoreSystemProperties;
import org.junitpioneer.jupiter.SetSystemProperty;

@ExtendWith(PropertiesRestored.class)
class ReplacedPropertiesTest {

    @Test
    void aWriteThroughAnEarlierReferenceIsUndone() {
        EarlierReference.taken = System.getProperties();

        Mode.SEQUENTIAL.run(EarlierReference.class).assertPassed(2);
    }

    @ExtendWith(PropertiesExtension.class)
    static class EarlierReference {
        static Properties taken;

        @RepeatedTest(2)
        void test() {
            assertThat(taken.setProperty("app.mode", "on")).isNull();
        }
    }

    @InEachMode
    void aReplacementIsUndoneAndLaterTestsAreStillIsolated(Mode mode) {
        mode.run(Replaces.class).assertPassed(4);
    }

    @WithProperty(key = "mine", value = "yes")
    @Execution(ExecutionMode.SAME_THREAD)
    static class Replaces {
        @RepeatedTest(4)
        void test(RepetitionInfo repetition) {
            assertThat(System.setProperty("mine", "changed")).isEqualTo("yes");
            System.setProperties(
                    repetition.getCurrentRepetition() % 2 == 0
                            ? null
                            : (Properties) System.getProperties().clone());
            System.setProperty("mine", "replaced");
        }
    }

    @Test
    void aReplacementBesideOtherTestsFailsThemAllAndNamesTheFix() {
        assertThat(Mode.PARALLEL.run(Beside.class).failures())
                .hasSize(2)
                .allSatisfy(failure -> assertThat(failure)
                        .hasMessageContainingAll("System.setProperties was called", "@JvmWideProperties"));
    }

    @ExtendWith(PropertiesExtension.class)
    static class Beside {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void replaces() {
            BOTH.attend();
            System.setProperties((Properties) System.getProperties().clone());
            BOTH.attend();
        }

        @Test
        void suffers() {
            BOTH.attend();
            BOTH.attend();
        }
    }

    @InEachMode
    void pioneersAnnotationsWorkInTheSameRunAndOnTheSameTest(Mode mode) {
        mode.run(Ours.class, Theirs.class, BothOnClass.class, BothOnMethod.class)
                .assertPassed(64);
    }

    static class Ours {
        @RepeatedTest(30)
        @WithProperty(key = "owner", value = "belljar")
        void test() {
            assertThat(System.setProperty("owner", "changed")).isEqualTo("belljar");
        }
    }

    static class Theirs {
        @RepeatedTest(30)
        @RestoreSystemProperties
        @SetSystemProperty(key = "owner", value = "pioneer")
        void test() {
            assertThat(System.setProperty("owner", "changed")).isEqualTo("pioneer");
        }
    }

    @WithProperty(key = "a", value = "1")
    @RestoreSystemProperties
    @SetSystemProperty(key = "b", value = "2")
    static class BothOnClass {
        @RepeatedTest(2)
        @WithProperty(key = "c", value = "3")
        void test() {
            assertThat(Stream.of("a", "b", "c").map(key -> System.setProperty(key, "changed")))
                    .containsExactly("1", "2", "3");
        }
    }

    static class BothOnMethod {
        @RepeatedTest(2)
        @RestoreSystemProperties
        @SetSystemProperty(key = "b", value = "2")
        @WithProperty(key = "c", value = "3")
        void test() {
            assertThat(Stream.of("b", "c").map(key -> System.setProperty(key, "changed")))
                    .containsExactly("2", "3");
        }
    }

    @Test
    void aBareExtensionFailsAndNamesTheRestorerThatRanBesideIt() {
        Outcome outcome = Mode.PARALLEL.run(Bare.class, Restorer.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure())
                .hasMessageContainingAll("Pioneer's @RestoreSystemProperties", "Use @Deterministic");
    }

    @ExtendWith(PropertiesExtension.class)
    static class Bare {
        static final Meeting BOTH = new Meeting(2);

        @Test
        void test() {
            BOTH.attend();
            BOTH.attend();
        }
    }

    static class Restorer {
        @BeforeAll
        @AfterAll
        static void meet() {
            Bare.BOTH.attend();
        }

        @Test
        @RestoreSystemProperties
        void test() {}
    }

    @Test
    void aTestThatStartsAfterAReplacementUndoesItAndIsUnharmed() {
        Outcome outcome = Mode.PARALLEL.run(Replacer.class, Latecomer.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasMessageContaining("System.setProperties was called");
    }

    @Execution(ExecutionMode.CONCURRENT)
    static class Replacer {
        static final Meeting BOTH = new Meeting(2);

        @Test
        @Execution(ExecutionMode.SAME_THREAD)
        @ExtendWith(PropertiesExtension.class)
        void test() {
            System.setProperties((Properties) System.getProperties().clone());
            System.setProperty("left", "by the replacer");
            BOTH.attend();
            BOTH.attend();
        }
    }

    static class Latecomer {
        @BeforeAll
        static void waitForTheReplacement() {
            Replacer.BOTH.attend();
        }

        @Test
        @WithProperty(key = "mine", value = "yes")
        void test() {
            Replacer.BOTH.attend();
            assertThat(System.getProperties()).containsEntry("mine", "yes").doesNotContainKey("left");
        }
    }
}
