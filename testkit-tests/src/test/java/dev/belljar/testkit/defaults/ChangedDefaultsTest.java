package dev.belljar.testkit.defaults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.defaults.WithLocale;
import dev.belljar.defaults.WithTimeZone;
import dev.belljar.properties.WithProperty;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.builds.TestJvm;
import dev.belljar.time.WithClock;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a failure's note says of a default that an earlier test has left changed. */
class ChangedDefaultsTest {

    private final Locale locale = Locale.getDefault();
    private final TimeZone zone = TimeZone.getDefault();

    @AfterEach
    void restore() {
        Locale.setDefault(locale);
        TimeZone.setDefault(zone);
    }

    private static List<String> notes(Mode mode, Class<?> fixture) {
        return mode.launch(Map.of(), fixture).getFailures().stream()
                .map(failure -> Outcome.noteOf(failure.getException()).replace("ChangedDefaultsTest$", ""))
                .toList();
    }

    @Execution(ExecutionMode.SAME_THREAD)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    abstract static class EndsInFailure {
        @Test
        @Deterministic
        void z() {
            throw new AssertionError("planned");
        }
    }

    @Test
    void namesTheValueAndThePlainTestThatSetIt() {
        assertThat(notes(Mode.SEQUENTIAL, Polluted.class))
                .singleElement()
                .asString()
                .contains(
                        "locale      tr-CY, but the JVM began with " + locale.toLanguageTag()
                                + "; changed by Polluted#b\n",
                        "time zone   Pacific/Apia, but the JVM began with " + zone.getID() + "; changed by Polluted#c");
    }

    @Test
    void inAParallelRunItSaysOnlyWhatWasRunning() {
        assertThat(notes(Mode.PARALLEL, Polluted.class))
                .singleElement()
                .asString()
                .contains("; changed while Polluted#b ran", "; changed while Polluted#c ran");
    }

    static class Polluted extends EndsInFailure {
        @Test
        void a() {}

        @Test
        void b() {
            Locale.setDefault(Locale.forLanguageTag("tr-CY"));
        }

        @Test
        @Deterministic
        void c() {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));
        }

        @Nested
        @WithLocale("de")
        @WithTimeZone("Asia/Tokyo")
        class Restoring {
            @Test
            void test() {}
        }

        @Test
        @WithLocale("de")
        void d() {}
    }

    @InEachMode
    void aDefaultThatIsBackOrDeclaredIsNotCalledChanged(Mode mode) {
        assertThat(notes(mode, Clean.class))
                .satisfiesExactly(
                        declared ->
                                assertThat(declared).contains("locale      de").doesNotContain("began"),
                        after -> assertThat(after).isEmpty());
    }

    static class Clean extends EndsInFailure {
        @Test
        @WithLocale("de")
        @WithTimeZone("Asia/Tokyo")
        void a() {
            throw new AssertionError("planned");
        }
    }

    @Test
    void namesTheFailingTestItselfAndASingleCategory() {
        assertThat(Mode.SEQUENTIAL.run(Itself.class).note())
                .contains(locale.toLanguageTag() + " with FORMAT ko-KR, but", "; changed by this test");
    }

    @WithClock
    static class Itself {
        @Test
        void test() {
            Locale.setDefault(Locale.Category.FORMAT, Locale.KOREA);
            throw new AssertionError("planned");
        }
    }

    @Test
    @Tag("forks")
    @Tag("jdk-version")
    void aZoneThatIsSetBeforeTheJdkChoseOneIsNoticed(@TempDir Path folder) throws Exception {
        assertThat(new TestJvm(folder).withVariable("TZ", "Europe/Oslo").run(SetsZoneFirst.class))
                .contains(
                        "Pacific/Apia, but the JVM began with Europe/Oslo; changed while SetsZoneFirst, SetsZoneFirst#a ran");
    }

    @Test
    void aZoneThatWasSetBeforeAllTestsIsBlamedOnNone() {
        TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));

        assertThat(notes(Mode.SEQUENTIAL, Innocent.class))
                .singleElement()
                .asString()
                .contains("Pacific/Apia, but the JVM began with")
                .doesNotContain("changed");
    }

    static class Innocent extends EndsInFailure {
        @Test
        void a() {}
    }

    static class SetsZoneFirst extends EndsInFailure {
        @Test
        void a() {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Apia"));
        }
    }

    @Test
    @Tag("forks")
    @Tag("jdk-version")
    void aSuiteCanStillChooseItsZoneByThePropertyBeforeTheFirstUse(@TempDir Path folder) throws Exception {
        assertThat(new TestJvm(folder).run(ByProperty.class)).isEqualTo("test() SUCCESSFUL");
    }

    @Deterministic
    static class ByProperty {
        @Test
        void test() {
            System.setProperty("user.timezone", "Pacific/Apia");

            assertThat(TimeZone.getDefault().getID()).isEqualTo("Pacific/Apia");
        }
    }

    @Test
    @Tag("forks")
    @Tag("jdk-version")
    void inAParallelRunNoTestsPropertyBecomesTheZoneOfAll(@TempDir Path folder) throws Exception {
        TestJvm jvm =
                new TestJvm(folder).withOption("-XX:ActiveProcessorCount=8").withVariable("TZ", "Europe/Oslo");
        Mode.PARALLEL.parameters(Map.of()).forEach(jvm::with);

        assertThat(jvm.run(InParallel.class).lines()).contains("test() SUCCESSFUL");
    }

    @WithProperty(key = "user.timezone", value = "Pacific/Apia")
    static class InParallel {
        @Test
        void test() {
            assertThat(CompletableFuture.supplyAsync(TimeZone::getDefault)
                            .join()
                            .getID())
                    .isEqualTo("Europe/Oslo");
            assertThat(TimeZone.getDefault().getID()).isEqualTo("Europe/Oslo");
        }
    }
}
