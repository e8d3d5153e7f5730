package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.builds.TestJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** JUnit 4 creates the cases of a class, and names them, before any test runs. That too can depend on the machine. */
@Tag("forks")
class MachineJUnit4Test {

    @Test
    void casesWithOtherNamesRunAndThoseThatAreMissingFail(@TempDir Path project) throws Exception {
        String console = new TestJvm(project)
                .onKnownMachine()
                .with("belljar.hunt", "machine")
                .with("belljar.hunt.ignore", "zone, charset, line-separator")
                .with("belljar.hunt.shard", "1/4")
                .run(BrokenParameters.class, Renamed.class, Fewer.class);

        assertThat(HuntRun.findingsIn(Files.readString(project.resolve("target/belljar/hunt.json"))))
                .containsExactly(
                        "machine-dependent [] [BrokenParameters#test, Renamed#formats, Fewer#test] [locale=de-DE]");
        assertThat(console)
                .contains("NumberFormatException", "-Duser.language=en")
                .doesNotContain("@WithLocale", "skipped");
    }

    @Test
    @Tag("junit-version")
    void aReplayReportsTheFailureOfACaseWithAnotherName(@TempDir Path reports) throws IOException {
        HuntRun replay = HuntRun.execute(reports, Map.of("belljar.hunt.machine", "locale=fa-IR"), Renamed.class);

        assertThat(replay.titles()).singleElement().asString().matches("formats\\[.+]");
        assertThat(replay.failures()).singleElement().asString().startsWith("expected:<[2.5]>");
    }

    @RunWith(Parameterized.class)
    public abstract static class WithValue {
        @Parameterized.Parameter
        public double value;
    }

    public static class Renamed extends WithValue {
        @Parameterized.Parameters(name = "{0}")
        public static List<Double> values() {
            return List.of(1.5, 2.5);
        }

        @org.junit.Test
        public void formats() {
            org.junit.Assert.assertEquals(Double.toString(value), value < 2 ? "1.5" : String.format("%.1f", value));
        }

        @org.junit.Test
        public void sound() {
            org.junit.Assert.assertTrue(value > 1);
        }
    }

    public static class BrokenParameters extends WithValue {
        @Parameterized.Parameters
        public static List<Double> values() {
            return List.of(Double.parseDouble(String.format("%.1f", 1.5)));
        }

        @org.junit.Test
        public void test() {
            org.junit.Assert.assertTrue(value > 1);
        }
    }

    public static class Fewer extends WithValue {
        @Parameterized.Parameters
        public static List<Double> values() {
            return Locale.getDefault().getLanguage().equals("en") ? List.of(1.5, 2.5) : List.of(1.5);
        }

        @org.junit.Test
        public void test() {
            org.junit.Assert.assertTrue(value > 1);
        }
    }
}
