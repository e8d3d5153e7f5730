package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.presentation.StandardRepresentation;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Dependences that do not go through a changed static field of the project, or that reloading gets in the way of. */
class HiddenStateTest {

    @TempDir
    Path reports;

    @Test
    @Tag("forks")
    @Tag("jdk-version")
    void namesAFieldOfALibraryAndOneThatOnlyItsClassesInitialiserSets() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of("belljar.hunt.forks", "2"), Victims.class, Culprits.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "polluted [Culprits#ofLibrary] [Victims#ofLibrary] [org.assertj.core.presentation.StandardRepresentation.maxElementsForPrinting]",
                        "polluted [Culprits#ofInitialiser] [Victims#ofInitialiser] [initialiser of Config, system property app.mode, Config.MODE]");
        assertThat(hunt.failures())
                .satisfiesExactlyInAnyOrder(
                        failure -> assertThat(failure)
                                .contains("maxElementsForPrinting: 1000 -> 3", "through that library's API"),
                        failure -> assertThat(failure)
                                .contains(
                                        "app.mode: not set -> \"odd\"",
                                        "written   Culprits.ofInitialiser(",
                                        "read      Config.<clinit>(",
                                        "Config.MODE: \"usual\" -> \"odd\"",
                                        "keeps what it finds"));
    }

    static class Config {
        static final String MODE = System.getProperty("app.mode", "usual");
    }

    static class Victims {
        @Test
        void ofLibrary() {
            assertEquals(1000, StandardRepresentation.getMaxElementsForPrinting());
        }

        @Test
        void ofInitialiser() {
            assertEquals("usual", Config.MODE);
        }
    }

    static class Culprits {
        @Test
        void ofLibrary() {
            StandardRepresentation.setMaxElementsForPrinting(3);
        }

        @Test
        void ofInitialiser() {
            System.setProperty("app.mode", "odd");
            assertTrue(!Config.MODE.isEmpty());
            System.clearProperty("app.mode");
        }
    }

    @Test
    @Tag("forks")
    void showsWhatAUserWouldCallTheChangeAndMasksNoHarmlessMessage() throws IOException {
        HuntRun hunt = HuntRun.execute(
                reports, Map.of("belljar.hunt.ignore", "not-repeatable"), Readers.class, Replacers.class);

        assertThat(hunt.failures())
                .satisfiesExactlyInAnyOrder(
                        failure -> assertThat(failure).contains("through   Log.level: OFF -> null\n"),
                        failure -> assertThat(failure).contains("through   Log.sink: Console -> proxy of Runnable\n"),
                        failure -> assertThat(failure)
                                .contains(
                                        "through   Log.options[\"size\"]: \"3\" -> \"1\"\n",
                                        "expected: <3> but was: <1>")
                                .doesNotContain("hunter"),
                        failure -> assertThat(failure)
                                .contains("system property log.format: not set -> \"json\"", "initialiser of Format"));
    }

    enum Level {
        OFF(7);

        final int value;

        Level(int value) {
            this.value = value;
        }
    }

    record Console(String name) implements Runnable {
        @Override
        public void run() {}
    }

    static class Log {
        static Level level = Level.OFF;
        static Runnable sink = new Console("out");
        static Map<String, String> options = new TreeMap<>(Map.of("password", "hunter2", "size", "3"));
    }

    /** The singleton keeps the value, and no plain field of the class does. */
    record Format(String name) {
        static final Format INSTANCE = new Format(System.getProperty("log.format", "text"));
    }

    static class Readers {
        @Test
        void ofLevel() {
            assertEquals(7, Log.level.value);
        }

        @Test
        void ofSink() {
            assertSame(Console.class, Log.sink.getClass());
        }

        @Test
        void ofOptions() {
            assertEquals("3", Log.options.get("size"));
        }

        @Test
        void ofFormat() {
            assertEquals("text", Format.INSTANCE.name());
        }
    }

    static class Replacers {
        @Test
        void ofLevel() {
            Log.level = null;
        }

        @Test
        void ofSink() {
            Log.sink = (Runnable) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null);
        }

        @Test
        void ofOptions() {
            Log.options = new TreeMap<>(Map.of("password", "hunter3", "size", "1"));
        }

        @Test
        void ofFormat() {
            System.setProperty("log.format", "json");
            assertTrue(!Format.INSTANCE.name().isEmpty());
            System.clearProperty("log.format");
        }
    }

    @Test
    @Tag("forks")
    void aClassThatNeedsTheSystemClassLoaderKeepsNoOtherFromRunningAlone() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), NeedsSystemLoader.class, Between.class);

        assertThat(hunt.findings())
                .singleElement()
                .asString()
                .matches("needs-setup \\[Between#., Between#.] \\[Between#b] \\[Between.ready]");
        assertThat(hunt.json()).contains("\"complete\": true");
    }

    static class NeedsSystemLoader {
        @RepeatedTest(2)
        void test() throws ClassNotFoundException {
            assertSame(
                    getClass(),
                    ClassLoader.getSystemClassLoader().loadClass(getClass().getName()));
        }
    }

    static class Between {
        static boolean ready;

        @Test
        void a() {
            ready = true;
        }

        @Test
        void b() {
            assertTrue(ready);
        }

        @Test
        void c() {
            ready = true;
        }
    }

    @InEachMode
    void aReplayKeepsJUnitsRootStoreOpenFromTheCulpritToTheVictim(Mode mode) {
        String names = Stores.class.getName() + "#test," + Finds.class.getName() + "#test";

        assertThat(mode.launch(Map.of("belljar.hunt.replay", names), Finds.class)
                        .getFailures())
                .singleElement()
                .satisfies(failure -> {
                    assertThat(failure.getTestIdentifier().getDisplayName()).isEqualTo("test()");
                    assertThat(failure.getException()).hasMessage("expected: <null> but was: <left>");
                });
    }

    static class Stores {
        @RegisterExtension
        final BeforeEachCallback store = context ->
                context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put("shared", "left");

        @Test
        void test() {}
    }

    static class Finds {
        Object found;

        @RegisterExtension
        final BeforeEachCallback store = context -> found =
                context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).get("shared");

        @Test
        void test() {
            assertNull(found);
        }
    }
}
