package dev.belljar.testkit.jvm;

import static dev.belljar.testkit.jvm.Seen.step;
import static dev.belljar.testkit.jvm.Seen.stepsByJvm;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.jvm.WithEnvironment;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

/** Which tests share a child, and what runs where. */
@Tag("forks")
class SharingTest {

    @InEachMode
    @Tag("junit-version")
    void aClassSharesOneChildAndAMethodOrNestedClassHasItsOwn(Mode mode) {
        Outcome outcome = mode.run(Shared.class).assertPassed(5);

        assertThat(stepsByJvm(outcome))
                .containsExactlyInAnyOrder(
                        "beforeAll new beforeEach a afterEach new beforeEach c afterEach new beforeEach inherits afterEach afterAll",
                        "beforeAll new beforeEach b afterEach afterAll",
                        "beforeAll new beforeEach own afterEach afterAll");
    }

    @InOwnJvm
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Shared {
        Shared(TestReporter reporter) {
            step(reporter, "new");
        }

        @BeforeAll
        static void beforeAll(TestReporter reporter) {
            step(reporter, "beforeAll");
        }

        @BeforeEach
        void beforeEach(TestReporter reporter) {
            step(reporter, "beforeEach");
        }

        @Test
        void a(TestReporter reporter) {
            step(reporter, "a");
        }

        @Test
        @InOwnJvm
        void b(TestReporter reporter) {
            step(reporter, "b");
        }

        @Test
        void c(TestReporter reporter) {
            step(reporter, "c");
        }

        @Test
        @Disabled
        void d(TestReporter reporter) {
            step(reporter, "d");
        }

        @AfterEach
        void afterEach(TestReporter reporter) {
            step(reporter, "afterEach");
        }

        @AfterAll
        static void afterAll(TestReporter reporter) {
            step(reporter, "afterAll");
        }

        @Nested
        class Inheriting {
            @Test
            void inherits(TestReporter reporter) {
                step(reporter, "inherits");
            }
        }

        @Nested
        @InOwnJvm
        class Own {
            @Test
            void own(TestReporter reporter) {
                step(reporter, "own");
            }
        }
    }

    @InEachMode
    void theOtherTestsOfAClassStayInTheParent(Mode mode) {
        assertThat(stepsByJvm(mode.run(Mixed.class).assertPassed(2)))
                .containsExactlyInAnyOrder("parent beforeAll beforeEach stays", "beforeAll beforeEach leaves");
    }

    static class Mixed {
        @BeforeAll
        static void beforeAll(TestReporter reporter) {
            step(reporter, "beforeAll");
        }

        @BeforeEach
        void beforeEach(TestReporter reporter) {
            step(reporter, "beforeEach");
        }

        @Test
        void stays(TestReporter reporter) {
            step(reporter, "stays");
        }

        @Test
        @InOwnJvm
        void leaves(TestReporter reporter) {
            step(reporter, "leaves");
        }
    }

    @Test
    void aTestThatIsNotSelectedIsNeitherConstructedNorRun() {
        Outcome outcome = Mode.SEQUENTIAL.run(Map.of(), selectMethod(Shared.class, "c", TestReporter.class));

        assertThat(stepsByJvm(outcome.assertPassed(1)))
                .containsExactly("beforeAll new beforeEach c afterEach afterAll");
    }

    @InEachMode
    @Tag("junit-version")
    void theChildKeepsTheRandomOrderOfALauncher(Mode mode) {
        Printed printed = Printed.by(
                () -> assertThat(mode.launch(Map.of(), Shuffled.class).getTestsSucceededCount())
                        .isEqualTo(6));

        assertThat(printed.out().lines()).containsExactly("1", "2", "3", "4", "5", "6");
    }

    @Test
    void everyTestRunsOnceInARandomOrderThatTheParentCannotTell() {
        Printed printed = Printed.by(() -> Mode.SEQUENTIAL.run(Shuffled.class).assertPassed(6));

        assertThat(printed.out().lines()).hasSize(6);
    }

    @InOwnJvm
    @TestMethodOrder(MethodOrderer.Random.class)
    static class Shuffled {
        static int count;

        @Test
        void a() {
            System.out.println(++count);
        }

        @Test
        void b() {
            System.out.println(++count);
        }

        @Test
        void c() {
            System.out.println(++count);
        }

        @Test
        void d() {
            System.out.println(++count);
        }

        @Test
        void e() {
            System.out.println(++count);
        }

        @Test
        void f() {
            System.out.println(++count);
        }
    }

    @InEachMode
    @Tag("junit-version")
    void underALauncherTheChildRunsAheadOfNeitherAConditionNorAnotherChild(Mode mode, @TempDir Path folder)
            throws IOException {
        Path log = folder.resolve("log");
        System.setProperty("steps.file", log.toString());
        try {
            Printed.by(() -> assertThat(mode.launch(Map.of(), Steps.class).getTestsSucceededCount())
                    .isEqualTo(6));
        } finally {
            System.clearProperty("steps.file");
        }

        assertThat(log).hasContent("a()b()c()d()e()g()");
    }

    @WithEnvironment(key = "WHERE", value = "child")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Steps {
        @BeforeEach
        void log(TestInfo test) throws IOException {
            Files.writeString(Path.of(System.getProperty("steps.file")), test.getDisplayName(), CREATE, APPEND);
        }

        @Test
        void a() {}

        @Test
        void b() {}

        @Test
        @InOwnJvm
        void c() {}

        @Test
        void d() {}

        @Test
        void e() {}

        @Test
        @EnabledIfEnvironmentVariable(named = "WHERE", matches = "child")
        void f() {}

        @Test
        void g() {}
    }

    @Test
    void aClassWhoseTestsAllHaveTheirOwnChildStartsNone() {
        Printed printed = Printed.by(() -> assertThat(
                        Mode.SEQUENTIAL.launch(Map.of(), Delegating.class).getTestsSucceededCount())
                .isOne());

        assertThat(printed.out().lines()).containsExactly("set up", "method");
    }

    @WithEnvironment(key = "FROM", value = "class")
    static class Delegating {
        @BeforeAll
        static void setUp() {
            System.out.println("set up");
        }

        @Test
        @WithEnvironment(key = "FROM", value = "method")
        void own() {
            System.out.println(System.getenv("FROM"));
        }
    }

    @Test
    void childrenRunSideBySide(@TempDir Path folder) {
        Mode.PARALLEL
                .run(Map.of("meeting", folder.toString()), First.class, Second.class)
                .assertPassed(2);
    }

    @InOwnJvm
    abstract static class Meets {
        @RegisterExtension
        static final BeforeEachCallback FOLDER = context ->
                folder = Path.of(context.getConfigurationParameter("meeting").orElseThrow());

        @Test
        @Timeout(60)
        void waitsForTheOther() throws Exception {
            Files.createFile(folder.resolve(getClass().getSimpleName()));
            while (!Files.exists(folder.resolve("First")) || !Files.exists(folder.resolve("Second"))) {
                Thread.sleep(10);
            }
        }
    }

    static volatile Path folder;

    static class First extends Meets {}

    static class Second extends Meets {}

    @Test
    @Tag("junit-version")
    void itWorksInASuite() {
        assertThat(Mode.SEQUENTIAL.launch(Map.of(), OfOne.class).getTestsSucceededCount())
                .isEqualTo(2);
    }

    @Suite
    @SelectClasses(Mixed.class)
    static class OfOne {}
}
