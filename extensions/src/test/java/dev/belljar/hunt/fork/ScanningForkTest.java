package dev.belljar.hunt.fork;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.state.Trace;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What real scanning forks see. */
@Tag("forks")
@Timeout(120)
class ScanningForkTest {

    private static final String PREFIX = ScanningForkTest.class.getName() + "$";

    @TempDir
    Path temp;

    static class Base {
        static long inherited;
    }

    static class Shared extends Base {
        static final String CONSTANT = "never reported";
        static final Map<String, String> FILLED = new HashMap<>();
        static final Shared INSTANCE = new Shared();
        static int ofSetUp;
        static int ofTearDown;
        static int byReflection;
        boolean strict;

        static {
            fill("early");
        }

        static void fill(String key) {
            FILLED.put(key, "");
        }

        static Shared instance() {
            return INSTANCE;
        }
    }

    static class Uninitialised {
        static int field = Integer.parseInt("not a number");
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Fixture {
        @BeforeAll
        static void setUp() {
            Shared.ofSetUp++;
        }

        @AfterAll
        static void tearDown() {
            Shared.ofTearDown = 1;
        }

        @Test
        void aWrites() throws ReflectiveOperationException {
            Shared.inherited = 1;
            Shared.fill(Uninitialised.class.getSimpleName() + Shared.CONSTANT.length());
            Shared shared = Shared.instance();
            shared.strict = Shared.inherited == 1;
            Shared.class.getDeclaredField("byReflection").set(null, 1);
            System.setProperty("of.fixture", "set");
            Locale.setDefault(Locale.Category.FORMAT, Locale.KOREA);
        }

        @Test
        void bReads() {
            Shared shared = Shared.instance();
            assertThat(shared.strict || Boolean.getBoolean("of.fixture")).isFalse();
        }
    }

    @Test
    void aScanTellsWhoReadsWritesAndChangesWhichFieldInWhichPhase() throws IOException {
        List<TestResult> results = run(Probe.SCAN);

        assertThat(results.get(0).trace().changes())
                .map(change -> change.leaf().toString().replace(PREFIX, "") + " " + change.phase())
                .containsExactlyInAnyOrder(
                        "Shared.ofSetUp CLASS_SET_UP",
                        "Base.inherited TEST",
                        "Shared.FILLED[\"Uninitialised14\"] TEST",
                        "Shared.INSTANCE.strict TEST",
                        "Shared.byReflection TEST",
                        "system property of.fixture TEST",
                        "the default locale TEST");
        assertThat(results.get(1).trace().changes())
                .map(change -> change.leaf().toString().replace(PREFIX, "") + " " + change.phase())
                .containsExactly("Shared.ofTearDown CLASS_TEAR_DOWN");
        assertThat(own(results.get(0).trace().reads())).containsExactlyInAnyOrder("Shared.FILLED", "Shared.INSTANCE");
        assertThat(own(results.get(0).trace().writes()))
                .containsExactlyInAnyOrder("Shared.ofSetUp", "Base.inherited", "system property of.fixture");
        assertThat(own(results.get(1).trace().reads())).containsExactly("Shared.INSTANCE");
        assertThat(own(results.get(1).trace().classReads())).containsExactly("Shared.ofSetUp");
    }

    @Test
    void undoingAFieldEndsItsEffectAndLetsTheVictimReadOn() throws IOException {
        List<TestResult> results = run(Probe.SCAN.undoing(List.of(Leaf.of(PREFIX + "Shared.INSTANCE")), 1));

        assertThat(results).allMatch(TestResult::passed);
        assertThat(own(results.get(1).trace().reads())).contains("system property of.fixture");
    }

    @Test
    void theLinesOfALeafAreThoseThatUseItAndNotThoseThatFetchItsObject() throws IOException {
        List<TestResult> results = run(Probe.SCAN.focusedOn(new Leaf(PREFIX + "Shared.INSTANCE", ".strict")));

        assertThat(codeAt(results.get(0).trace().writtenAt())).startsWith("shared.strict =");
        assertThat(codeAt(results.get(1).trace().readAt())).startsWith("assertThat(shared.strict");
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TwoParts {
        static final TwoParts INSTANCE = new TwoParts();
        int width;
        int height;

        @Test
        void aWrites() {
            INSTANCE.width = 1;
            INSTANCE.height = 2;
        }

        @Test
        void bReads() {
            assertThat(INSTANCE.width).isOne();
            assertThat(INSTANCE.height).isEqualTo(2);
        }
    }

    @Test
    void experimentsThatShareAForkEachGetTheLinesOfTheirOwnLeaf() throws IOException {
        List<ForkRun> runs = new RealForks(temp)
                .run(
                        TwoParts.class,
                        (runner, all) -> runner.runReloaded(Stream.of(".width", ".height")
                                .map(path ->
                                        all.with(Probe.SCAN.focusedOn(new Leaf(PREFIX + "TwoParts.INSTANCE", path))))
                                .toList()));

        assertThat(codeAt(runs.get(0).results().get(0).trace().writtenAt())).isEqualTo("INSTANCE.width = 1;");
        assertThat(codeAt(runs.get(0).results().get(1).trace().readAt())).contains("INSTANCE.width");
        assertThat(codeAt(runs.get(1).results().get(0).trace().writtenAt())).isEqualTo("INSTANCE.height = 2;");
        assertThat(codeAt(runs.get(1).results().get(1).trace().readAt())).contains("INSTANCE.height");
    }

    @Test
    void aChangeToACollectionIsPutDownToTheLineThatFetchedIt() throws IOException {
        Optional<Trace.SourceLine> line = run(Probe.SCAN.focusedOn(
                        new Leaf(PREFIX + "Shared.FILLED", "[\"Uninitialised14\"]")))
                .get(0)
                .trace()
                .writtenAt();

        assertThat(codeAt(line)).startsWith("FILLED.put(");
        assertThat(line.orElseThrow().caller()).contains("Fixture.aWrites(");
    }

    @Test
    void aWriteThroughReflectionHasItsLine() throws IOException {
        List<TestResult> results = run(Probe.SCAN.focusedOn(Leaf.of(PREFIX + "Shared.byReflection")));

        assertThat(codeAt(results.get(0).trace().writtenAt())).contains("getDeclaredField(\"byReflection\")");
    }

    @Test
    void aLineIsTheUsersAndNotThatOfACompilersAccessor() throws IOException {
        List<TestResult> results =
                run(Probe.SCAN.focusedOn(Leaf.of(PREFIX + "ThroughAccessor.level")), ThroughAccessor.class);

        assertThat(codeAt(results.get(0).trace().writtenAt())).isEqualTo("access$002(1);");
    }

    static class ThroughAccessor {
        private static int level;

        /** Compilers add such a method for targets before Java 11. */
        static void access$002(int value) {
            level = value;
        }

        @Test
        void test() {
            access$002(1);
            assertThat(level).isOne();
        }
    }

    @Test
    void aClassThatCannotBeLoadedDoesNotKeepAScanBusy() throws IOException {
        assertThat(run(Probe.SCAN, LoadsOrphan.class)).singleElement().matches(TestResult::passed);
    }

    static class LoadsOrphan {
        @Test
        void test() throws IOException {
            URL classes = Shared.class.getProtectionDomain().getCodeSource().getLocation();
            // It stays open, as a framework's loader does.
            ClassLoader withoutBase = new URLClassLoader(new URL[] {classes}, null) {
                @Override
                protected Class<?> findClass(String name) throws ClassNotFoundException {
                    return super.findClass(name.replace("$Base", "$Missing"));
                }
            };
            assertThatThrownBy(() -> withoutBase.loadClass(PREFIX + "Shared")).isInstanceOf(NoClassDefFoundError.class);
        }
    }

    private List<TestResult> run(Probe probe) throws IOException {
        return run(probe, Fixture.class);
    }

    private List<TestResult> run(Probe probe, Class<?> fixture) throws IOException {
        return new RealForks(temp).run(probe, fixture).results();
    }

    private static List<String> own(Set<String> fields) {
        return fields.stream()
                .filter(field -> field.startsWith(PREFIX) || field.endsWith("of.fixture"))
                .map(field -> field.replace(PREFIX, ""))
                .toList();
    }

    private static String codeAt(Optional<Trace.SourceLine> line) throws IOException {
        return RealForks.codeAt(ScanningForkTest.class, line);
    }
}
