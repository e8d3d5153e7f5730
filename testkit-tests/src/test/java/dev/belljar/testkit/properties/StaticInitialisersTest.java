package dev.belljar.testkit.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.CompiledFixtures;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An initialiser runs once for each class loader, so each run loads the fixtures anew. */
class StaticInitialisersTest {

    private static final Map<String, String> WHOLE_SUITE =
            Map.of("belljar.deterministic", "true", "junit.jupiter.extensions.autodetection.enabled", "true");

    private static final String SOURCE = """
            import static org.junit.jupiter.api.Assertions.*;

            import dev.belljar.Deterministic;
            import dev.belljar.leaks.DetectLeaks;
            import dev.belljar.properties.*;
            import dev.belljar.testkit.Meeting;
            import org.junit.jupiter.api.*;
            import org.junit.jupiter.api.extension.*;

            class Fixtures {
                static class Container {
                    static { System.setProperty("db.url", "jdbc:one"); }
                    static void start() {}
                }

                abstract static class Base {
                    static { Container.start(); }
                    @Test void reads() { assertEquals("jdbc:one", System.getProperty("db.url")); }
                }

                static class A extends Base {
                    static { System.setProperty("own", "a"); }
                }

                static class AfterA extends A {
                    @Test void readsOwn() { assertEquals("a", System.getProperty("own")); }
                }

                static class B extends Base {
                    @BeforeAll static void readsEarly() { assertEquals("jdbc:one", System.getProperty("db.url")); }
                    @Nested class Inner extends Base {}
                }

                @DetectLeaks @WithProperty(key = "other", value = "x") static class Annotated extends Base {}
                static class OnMethod extends Base {
                    @Test @Deterministic @Override void reads() { super.reads(); }
                }
                static class Plain extends Base {}

                @WithProperty(key = "db.url", value = "jdbc:own") static class Declaring extends Base {}

                static class Meets implements BeforeAllCallback {
                    static final Meeting BOTH = new Meeting(2);
                    public void beforeAll(ExtensionContext context) { BOTH.attend(); }
                }
                @ExtendWith(Meets.class) static class Waiting extends Base {}
                static class WaitingToo extends Waiting {}

                static class Holder {
                    @Test void first() { Container.start(); assertNotNull(System.getProperty("db.url")); }
                }
                static class HolderToo extends Holder {}
                static class Unconcerned {
                    @Test void fails() { fail(); }
                }
            }
            """;

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws IOException {
        new CompiledFixtures(classes, SOURCE).close();
    }

    @AfterEach
    void clear() {
        System.clearProperty("db.url");
        System.clearProperty("own");
    }

    @InEachMode
    void allSubclassesSeeWhatTheirBaseClassSets(Mode mode) throws Exception {
        run(mode, WHOLE_SUITE, "A", "B").assertPassed(3);
        clear();
        run(mode, WHOLE_SUITE, "B", "Plain").assertPassed(3);
    }

    @Test
    void whatATestClassSetsForItselfIsUndoneAndComesBackForItsSubclass() throws Exception {
        run(Mode.SEQUENTIAL, WHOLE_SUITE, "A", "AfterA").assertPassed(3);

        assertThat(System.getProperties()).containsKey("db.url").doesNotContainKey("own");
    }

    @InEachMode
    void aSubclassWithoutBelljarSeesItTooAndItIsNoLeak(Mode mode) throws Exception {
        run(mode, Map.of(), "Annotated", "Plain").assertPassed(2);
        assertThat(System.getProperty("other")).isNull();
        clear();
        run(mode, Map.of(), "OnMethod", "Plain").assertPassed(2);
    }

    @Test
    void aClassThatHasBegunBesideTheFirstSeesIt() throws Exception {
        Map<String, String> concurrent = new HashMap<>(WHOLE_SUITE);
        concurrent.put("junit.jupiter.execution.parallel.mode.classes.default", "concurrent");

        run(Mode.PARALLEL, concurrent, "Waiting", "WaitingToo").assertPassed(2);
    }

    @InEachMode
    void aTestThatMissesWhatAnotherInitialiserSetIsTold(Mode mode) throws Exception {
        List<Throwable> failures =
                run(mode, WHOLE_SUITE, "Holder", "HolderToo", "Unconcerned").failures();

        assertThat(failures).hasSize(2);
        assertThat(Outcome.noteOf(failures.get(0)))
                .contains("missed: db.url was set by the static initialiser of Fixtures$Container, but only for"
                        + " Fixtures$Holder#first")
                .contains("Set such a value in the build, in @BeforeAll, or in the static initialiser of a superclass")
                .doesNotContain("jdbc:one");
        assertThat(Outcome.noteOf(failures.get(1))).isEmpty();
        assertThat(System.getProperty("db.url")).isNull();
    }

    @InEachMode
    void aKeyThatAnAnnotationSetsIsUndoneAndComesBackForOtherSubclasses(Mode mode) throws Exception {
        run(mode, WHOLE_SUITE, "Declaring", "Plain").assertPassed(2);

        assertThat(System.getProperty("db.url")).isNull();
    }

    /** Runs the classes one after the other, in the order of their names. */
    private static Outcome run(Mode mode, Map<String, String> more, String... names) throws Exception {
        Map<String, String> settings = new HashMap<>(more);
        settings.put("junit.jupiter.testclass.order.default", ClassOrderer.ClassName.class.getName());
        settings.putIfAbsent("junit.jupiter.execution.parallel.mode.classes.default", "same_thread");
        try (var loader = new URLClassLoader(
                new URL[] {classes.toUri().toURL()}, StaticInitialisersTest.class.getClassLoader())) {
            List<Class<?>> fixtures = new ArrayList<>();
            for (String name : names) {
                fixtures.add(loader.loadClass("Fixtures$" + name));
            }
            return mode.run(settings, fixtures.toArray(Class<?>[]::new));
        }
    }
}
