package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.properties.PropertiesExtension;
import dev.belljar.properties.TestProperties;
import dev.belljar.properties.WithProperty;
import dev.belljar.properties.WithPropertyFile;
import dev.belljar.properties.WithoutProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Threads;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(PropertiesRestored.class)
class PropertyAnnotationsTest {

    @InEachMode
    void aPropertySetInEachInvocationIsGoneAfterEach(Mode mode) {
        mode.run(Invocations.class).assertPassed(3);
    }

    @ExtendWith(PropertiesExtension.class)
    static class Invocations {
        @ParameterizedTest
        @ValueSource(strings = {"a", "b", "c"})
        void test(String value) {
            assertThat(System.setProperty("app.mode", value)).isNull();
            assertThat(System.clearProperty("user.name")).isNotNull();
            assertThat(System.getProperties().put(1, 2)).isNull();
        }
    }

    @InEachMode
    void aMethodSetsWhatItsClassClears(Mode mode) {
        mode.run(Cleared.class).assertPassed(2);
    }

    @WithoutProperty({"user.name", "absent"})
    static class Cleared {
        @Test
        @WithProperty(key = "user.name", value = "")
        void sets() {
            assertThat(System.getProperty("user.name")).isEmpty();
        }

        @Test
        void inherits() {
            assertThat(System.getProperty("user.name")).isNull();
        }
    }

    @InEachMode
    void testsSeeWhatBeforeAllSet(Mode mode) {
        mode.run(SetUp.class, BareSetUp.class).assertPassed(4);
    }

    @ExtendWith(PropertiesExtension.class)
    static class BareSetUp {
        @BeforeAll
        static void setUp(TestProperties properties) {
            properties.set("app.mode", "set up");
        }

        @RepeatedTest(2)
        void test() {
            assertThat(System.setProperty("app.mode", "test")).isEqualTo("set up");
        }
    }

    @WithProperty(key = "app.mode", value = "declared")
    static class SetUp extends BareSetUp {}

    @InEachMode
    void aFileGivesWayToAnAnnotationBesideIt(Mode mode) {
        mode.run(FromFiles.class).assertPassed(3);
    }

    @WithPropertyFile("app.properties")
    static class FromFiles {
        @Test
        void fromTheRoot() {
            assertThat(System.getProperty("app.mode") + " in " + System.getProperty("app.city"))
                    .isEqualTo("file in Zürich");
        }

        @Test
        @WithPropertyFile("beside.properties")
        void besideTheClass() {
            assertThat(System.getProperty("app.mode") + " in " + System.getProperty("app.city"))
                    .isEqualTo("beside in Zürich");
        }

        @Test
        @WithPropertyFile("/app.properties")
        @WithProperty(key = "app.mode", value = "direct")
        @WithoutProperty("app.city")
        void overridden() {
            assertThat(System.getProperty("app.mode") + " in " + System.getProperty("app.city"))
                    .isEqualTo("direct in null");
        }
    }

    @InEachMode
    void badAnnotationsAreErrors(Mode mode) {
        assertThat(mode.run(Bad.class).failures())
                .map(Throwable::getMessage)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message)
                                .isEqualTo("@WithProperty on Bad.empty: a key is empty. Give each property a name."),
                        message -> assertThat(message)
                                .startsWith(
                                        "@WithPropertyFile on Bad.missing: cannot read \"none.properties\": there is no such file"),
                        message -> assertThat(message)
                                .contains(
                                        "@WithProperty on Bad.both",
                                        "@WithoutProperty on Bad.both",
                                        "\"1\" against no value"),
                        message -> assertThat(message)
                                .contains(
                                        "the value in \"app.properties\" against the value in \"beside.properties\""));
    }

    static class Bad {
        @Test
        @WithProperty(key = "", value = "1")
        void empty() {}

        @Test
        @WithProperty(key = "a", value = "1")
        @WithPropertyFile("none.properties")
        void missing() {}

        @Test
        @WithProperty(key = "a", value = "1")
        @WithoutProperty("a")
        void both() {}

        @Test
        @WithPropertyFile("app.properties")
        @WithPropertyFile("beside.properties")
        void twoFiles() {}
    }

    @InEachMode
    void testPropertiesWorkFromAnyThreadUntilTheTestEnds(Mode mode) {
        assertThat(mode.run(Injected.class).note()).contains("properties  set: app.mode\n", "cleared: user.name");

        assertThatIllegalStateException()
                .isThrownBy(() -> Injected.kept.set("late", "yes"))
                .withMessageContaining("Injected#test, which has ended");
    }

    @ExtendWith(PropertiesExtension.class)
    static class Injected {
        static TestProperties kept;

        @Test
        void test(TestProperties properties) throws Exception {
            kept = properties;
            Threads.on(Threads.foreign(), Executors.callable(() -> properties.set("app.mode", "on")));
            properties.clear("user.name");
            fail("broken");
        }
    }

    @InEachMode
    void aPerClassInstanceActsForTheTestThatCallsIt(Mode mode) {
        mode.run(PerClass.class).assertPassed(2);
    }

    @ExtendWith(PropertiesExtension.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    record PerClass(TestProperties properties) {
        @RepeatedTest(2)
        void test() {
            assertThat(System.getProperty("app.mode")).isNull();
            properties.set("app.mode", "on");
            assertThat(System.getProperty("app.mode")).isEqualTo("on");
        }
    }
}
