package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.Outcome.noteOf;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.jvm.WithoutEnvironment;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@Tag("forks")
@Tag("jdk-version")
class EnvironmentTest {

    @InEachMode
    void theNearestAnnotationGivesEachVariable(Mode mode) {
        mode.run(Layers.class).assertPassed(2);

        assertThat(System.getenv("TEAM")).isNull();
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithEnvironment(key = "TEAM", value = "billing")
    @WithEnvironment(key = "STAGE", value = "of the team")
    @InOwnJvm(args = "-Dlevel=team")
    @interface BillingTest {}

    @BillingTest
    abstract static class Base {}

    @WithEnvironment(key = "STAGE", value = "a b=\"c\"\n$HOME")
    @WithEnvironment(key = "EMPTY", value = "")
    @WithoutEnvironment({"HOME", "NEVER_SET"})
    static class Layers extends Base {
        static final String READ_ONCE = System.getenv("TEAM");

        @Test
        void ofTheClass() {
            assertEquals("billing", READ_ONCE);
            assertEquals("a b=\"c\"\n$HOME", new ProcessBuilder().environment().get("STAGE"));
            assertEquals("", System.getenv("EMPTY"));
            assertNull(System.getenv("HOME"));
            assertTrue(System.getenv().containsKey("PATH"));
            assertEquals("team", System.getProperty("level"));
        }

        @Test
        @WithEnvironment(key = "HOME", value = "/home/bill")
        @WithoutEnvironment("TEAM")
        @InOwnJvm(args = {"-Dlevel=method", "-Xmx64m", "--add-opens", "java.base/java.util=ALL-UNNAMED"})
        void ofTheMethod() {
            assertNull(READ_ONCE);
            assertEquals("/home/bill", System.getenv("HOME"));
            assertEquals("", System.getenv("EMPTY"));
            assertEquals("method", System.getProperty("level"));
            assertTrue(Runtime.getRuntime().maxMemory() <= 64 << 20);
            assertTrue(List.class.getModule().isOpen("java.util", getClass().getModule()));
        }
    }

    @InEachMode
    void theNoteHasNamesAndNoValueIsShownOrPassedAsAnArgument(Mode mode) {
        Outcome outcome = mode.run(Secret.class);

        assertThat(outcome.failure()).hasMessage("after the checks");
        assertThat(outcome.note())
                .contains(
                        "environment set: API_TOKEN, REGION; removed: HOME",
                        "jvm         a child, for @WithEnvironment on Secret.fails")
                .doesNotContain("hunter2", "eu-north");
    }

    static class Secret {
        @Test
        @WithEnvironment(key = "API_TOKEN", value = "hunter2")
        @WithEnvironment(key = "REGION", value = "eu-north")
        @WithoutEnvironment("HOME")
        void fails() throws IOException {
            Path folder = Path.of(System.getProperty("java.io.tmpdir")).getParent();
            assertThat(ProcessHandle.current().info().commandLine().orElse("")).doesNotContain("hunter2");
            assertThat(Files.readString(folder.resolve("arguments")))
                    .contains("-cp")
                    .doesNotContain("hunter2");
            throw new AssertionError("after the checks");
        }
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void theChildDerivesItsZoneFromTheVariable() {
        assertThat(TimeZone.getDefault()).as("which sets user.timezone").isNotNull();

        Mode.SEQUENTIAL.run(Abroad.class).assertPassed(1);
    }

    static class Abroad {
        @Test
        @WithEnvironment(key = "TZ", value = "Asia/Kathmandu")
        void inNepal() {
            assertEquals("Asia/Kathmandu", ZoneId.systemDefault().getId());
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aValueThatTheCharsetChangesIsAnError() {
        Assumptions.assumeTrue(
                US_ASCII.newEncoder().canEncode(System.getProperty("java.io.tmpdir")),
                "a child under LC_ALL=C cannot name its folder");

        assertThat(Mode.SEQUENTIAL.run(Garbled.class).failure())
                .hasMessage(
                        "@WithEnvironment on Garbled.runs: the value of \"CITY\" did not reach the child JVM unchanged, because the"
                                + " machine's charset lacks some of its characters. Run the build under a locale such as LC_ALL=C.UTF-8.");
    }

    static class Garbled {
        @Test
        @WithEnvironment(key = "LC_ALL", value = "C")
        @WithEnvironment(key = "CITY", value = "\u0141\u00f3d\u017a")
        void runs() {}
    }

    @Test
    void theChildHasTheBuildsPropertiesButNoneThatATestHasLeft() {
        System.setProperty("of.build", "given");
        try {
            assertThat(Mode.SEQUENTIAL.launch(Map.of(), Polluted.class).getTestsSucceededCount())
                    .isEqualTo(2);
        } finally {
            System.clearProperty("of.build");
            System.clearProperty("of.polluter");
        }
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Polluted {
        @Test
        void a() {
            System.setProperty("of.polluter", "left");
        }

        @Test
        @InOwnJvm
        void b() {
            assertEquals("given", System.getProperty("of.build"));
            assertNull(System.getProperty("of.polluter"));
        }
    }

    @InEachMode
    void badAnnotationsAreNamedWithoutTheirValues(Mode mode) {
        assertThat(mode.run(Bad.class).failures())
                .allSatisfy(failure -> assertThat(noteOf(failure)).isEmpty())
                .extracting(Throwable::getMessage)
                .containsExactlyInAnyOrder(
                        "@WithEnvironment on Bad.emptyKey: a key is empty. Give each variable a name.",
                        "@WithoutEnvironment on Bad.assignment: the key \"A=...\" contains \"=\", which no variable's name can. Give the name alone as the key.",
                        "@WithEnvironment on Bad.zero: the name or value of \"A\" contains the character \\0, which no variable can hold. Remove that character.",
                        "@WithEnvironment on Bad.tie and @WithoutEnvironment on Bad.tie are equally near and disagree about \"A\": a value against no value. Remove one, or give the value on a nearer element.",
                        "@InOwnJvm on Bad.noOption: \"Xmx64m\" in args is no JVM option. Give one option in each text, as in args = {\"-Xmx64m\", \"-Dmode=fast\"}.",
                        "@InOwnJvm on Bad.classPath: \"-cp\" cannot be in args, because the child runs the test on the class path of the build. Remove it.");
    }

    static class Bad {
        @Test
        @WithEnvironment(key = "", value = "secret")
        void emptyKey() {}

        @Test
        @WithoutEnvironment("A=secret")
        void assignment() {}

        @Test
        @WithEnvironment(key = "A", value = "secret\0")
        void zero() {}

        @Test
        @WithEnvironment(key = "A", value = "secret")
        @WithoutEnvironment("A")
        void tie() {}

        @Test
        @InOwnJvm(args = "Xmx64m")
        void noOption() {}

        @Test
        @InOwnJvm(args = {"-cp", "."})
        void classPath() {}

        @Test
        @Disabled
        @InOwnJvm(args = "")
        void disabled() {}
    }
}
