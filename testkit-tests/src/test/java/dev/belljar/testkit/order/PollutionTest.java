package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PollutionTest {

    @TempDir
    Path reports;

    /** The one hunt of the first tier. */
    @Test
    void findsBothPollutersThatTheirNeighboursHideAndTheReplayFailsTheVictim() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), LogUsers.class, Carts.class);

        assertThat(hunt.findings())
                .singleElement()
                .asString()
                .matches("polluted \\[LogUsers#[bd], LogUsers#[bd]] \\[Carts#\\w+, Carts#\\w+] \\[Log.INSTANCE]");
        assertThat(hunt.json()).startsWith("{\"version\": 1, \"complete\": true, \"findings\": [");
        assertThat(hunt.failures())
                .singleElement()
                .asString()
                .containsPattern("LogUsers#[bd] and 1 more break Carts#\\w+ and 1 more")
                .contains(
                        "through   Log.INSTANCE.backends[\"root\"]: absent -> [\"memory\"]",
                        "written   Log.use(PollutionTest.java:",
                        "read      Carts.adds(PollutionTest.java:",
                        "expected: <[console]>",
                        "replay    ");
        assertThat(hunt.printed())
                .contains("normal order", "left] suspect LogUsers#", "unconfirmed: LogUsers#", "found: LogUsers#")
                .containsPattern("1 finding, in \\d+ forks\\R.*hunt.html\\R.*The search is complete.\\R$");
        assertThat(reports.resolve("hunt.html")).content().contains("2 culprits", "2 victims");
        assertThat(Log.INSTANCE.backends).as("no test ran in this JVM").isEmpty();

        String replay = hunt.json().replaceFirst("(?s).*?belljar\\.hunt\\.replay='([^']*)'.*", "$1");
        assertThat(Mode.SEQUENTIAL
                        .launch(Map.of("belljar.hunt.replay", replay), Carts.class)
                        .getFailures())
                .singleElement()
                .satisfies(failure -> assertThat(failure.getTestIdentifier().getDisplayName())
                        .isEqualTo(replay.replaceFirst(".*#", "") + "()"));
        Log.INSTANCE.backends.clear();
    }

    static class Log {
        static final Log INSTANCE = new Log();
        final Map<String, List<String>> backends = new HashMap<>();

        static void use(String backend) {
            INSTANCE.backends.put("root", new ArrayList<>(List.of(backend)));
        }
    }

    static class NeverInitialised {
        static int field = Integer.parseInt(System.setProperty("initialised", "1"));
    }

    static class LogUsers {
        @Test
        void a() {
            Log.use("console");
        }

        @Test
        void b() {
            Log.use("memory");
        }

        @Test
        void c() {
            Log.use("console");
        }

        @Test
        void d() {
            Log.use("memory");
        }

        @Test
        void e() {
            Log.use("console");
        }
    }

    static class Carts {
        @Test
        void adds() {
            assertEquals(List.of("console"), Log.INSTANCE.backends.getOrDefault("root", List.of("console")));
        }

        @Test
        void removes() {
            adds();
        }

        @Test
        void loadsAClassThatAScanMustNotInitialise() {
            assertNull(System.getProperty("initialised"), NeverInitialised.class.getName());
        }
    }

    @Test
    @Tag("forks")
    void namesTwoCulpritsThatAreNeededTogetherAndAClassForItsBeforeAll() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), First.class, Victims.class, Second.class, SetsUp.class);

        assertThat(hunt.findings())
                .satisfiesExactlyInAnyOrder(
                        finding -> assertThat(finding)
                                .matches(
                                        "polluted \\[(First#sets, Second#sets|Second#sets, First#sets)] \\[Victims#ofBoth] \\[Flags.first, Flags.second]"),
                        finding -> assertThat(finding).isEqualTo("polluted [SetsUp] [Victims#ofSetUp] [Flags.MODE]"));
    }

    static class Flags {
        static final ThreadLocal<String> MODE = new ThreadLocal<>();
        static boolean harmless;
        static boolean first;
        static double second;
    }

    static class First {
        @Test
        void sets() {
            Flags.first = true;
        }

        @Test
        void innocent() {}
    }

    static class Second {
        @Test
        void sets() {
            Flags.second = 0.5;
        }
    }

    static class SetsUp {
        @BeforeAll
        static void setUp() {
            Flags.MODE.set("test");
        }

        @Test
        void a() {
            Flags.harmless = !Flags.harmless;
        }

        @Test
        void b() {
            a();
        }
    }

    static class Victims {
        @Test
        void ofBoth() {
            assertFalse(Flags.first && Flags.second > 0);
        }

        @Test
        void ofSetUp() {
            assertNull(Flags.MODE.get());
        }
    }

    @Test
    @Tag("forks")
    void findsAVictimInTheSameClassAndNestedAndParameterizedTests() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Same.class, Outer.class);

        assertThat(hunt.findings())
                .containsExactlyInAnyOrder(
                        "polluted [Same#b] [Same#a] [Same.dirty]",
                        "polluted [Outer$Writers#writes] [Outer$Readers#reads] [system property app.mode]");

        String replay = hunt.json().replaceFirst("(?s).*?belljar\\.hunt\\.replay='([^']*Same#a)'.*", "$1");
        assertThat(Mode.SEQUENTIAL
                        .launch(Map.of("belljar.hunt.replay", replay), Same.class)
                        .getFailures())
                .hasSize(1);
    }

    static class Same {
        static boolean dirty;

        @BeforeAll
        static void reset() {
            dirty = false;
        }

        @Test
        void a() {
            assertFalse(dirty);
        }

        @Test
        void b() {
            dirty = true;
        }
    }

    static class Outer {
        @Nested
        class Writers {
            @ParameterizedTest
            @ValueSource(strings = {"a", "b"})
            void writes(String mode) {
                System.setProperty("app.mode", mode);
            }
        }

        @Nested
        class Readers {
            @ParameterizedTest
            @ValueSource(strings = {"x", "b"})
            void reads(String mode) {
                assertTrue(!mode.equals(System.getProperty("app.mode")));
            }
        }
    }
}
