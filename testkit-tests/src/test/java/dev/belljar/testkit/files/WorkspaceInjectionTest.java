package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.belljar.files.Keep;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.files.WorkspaceExtension;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Meeting;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceInjectionTest extends UsingOwnRoot {

    @InEachMode
    void sharesOneWorkspaceFromConstructorToAfterEach(Mode mode) {
        run(mode, WholeLifecycle.class).assertPassed(3);

        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    static class WholeLifecycle {
        WholeLifecycle(Workspace files) {
            assertThat(files.list()).isEmpty();
            files.write("constructor", "");
        }

        @BeforeEach
        void before(Path folder) throws IOException {
            Files.createFile(folder.resolve("before"));
        }

        @RepeatedTest(3)
        void test(File folder) throws IOException {
            Files.createFile(new File(folder, "test").toPath());
        }

        @AfterEach
        void after(Workspace files) {
            assertThat(files.list()).containsExactly("before", "constructor", "test");
        }
    }

    @InEachMode
    void sharesAnotherWorkspaceAcrossTheClass(Mode mode) {
        run(mode, PerClass.class).assertPassed(2);

        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class PerClass {
        PerClass(Workspace files) {
            files.write("constructor", "");
        }

        @BeforeAll
        void before(Workspace files) {
            files.write("before", "");
        }

        @RepeatedTest(2)
        void test(Workspace files) {
            assertThat(files.list()).isEmpty();
            files.write("test", "");
        }

        @AfterAll
        void after(Workspace files) {
            assertThat(files.list()).containsExactly("before", "constructor");
        }
    }

    @InEachMode
    void givesEachAnnotatedFieldAndParameterItsOwn(Mode mode) {
        run(mode, Annotated.class).assertPassed(1);

        assertThat(root).isEmptyDirectory();
    }

    static class Annotated {
        @WithWorkspace
        static Path ofClass;

        @WithWorkspace
        File ofTest;

        @Test
        void test(@WithWorkspace Path in, @WithWorkspace Workspace out, Workspace plain) {
            assertThat(List.of(ofClass, ofTest.toPath(), in, out.root(), plain.root()))
                    .doesNotHaveDuplicates()
                    .allSatisfy(folder -> assertThat(folder).isEmptyDirectory());
        }
    }

    @InEachMode
    void leavesPlainPathsAloneWithoutTheAnnotation(Mode mode) {
        Outcome outcome = run(mode, OnlyExtended.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.failure()).hasMessageContaining("No ParameterResolver registered");
    }

    @ExtendWith(WorkspaceExtension.class)
    static class OnlyExtended {
        @Test
        void ownType(Workspace files) {
            assertThat(files.root()).isEmptyDirectory();
        }

        @Test
        void jdkType(Path folder) {}
    }

    @InEachMode
    void givesWayToTempDirAndArgumentSources(Mode mode) {
        run(mode, Claimed.class).assertPassed(1);
    }

    @WithWorkspace
    static class Claimed {
        @ParameterizedTest
        @ValueSource(strings = "given.txt")
        void test(Path argument, @TempDir Path temp, Path folder, Workspace files) {
            assertThat(argument).hasToString("given.txt");
            assertThat(folder).isEqualTo(files.root()).isNotEqualTo(temp);
        }
    }

    @InEachMode
    void isHarmlessWhenRegisteredTwice(Mode mode) {
        run(mode, Twice.class).assertPassed(1);
    }

    @WithWorkspace
    static class Twice {
        @RegisterExtension
        static final WorkspaceExtension AGAIN = new WorkspaceExtension();

        @Test
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void test(Workspace files, Path folder) {
            assertThat(folder).isEqualTo(files.root());
        }
    }

    @InEachMode
    void createsNothingUntilATestAsks(Mode mode) {
        run(mode, NeverAsks.class).assertPassed(1);

        assertThat(root).doesNotExist();
    }

    @WithWorkspace(keep = Keep.ALWAYS)
    static class NeverAsks {
        @Test
        void test() {}
    }

    @Test
    void keepsOverlappingTestsApart() {
        run(Mode.PARALLEL, Overlapping.class).assertPassed(4);
    }

    @WithWorkspace
    static class Overlapping {
        static final Meeting ALL_WRITTEN = new Meeting(4);

        @ParameterizedTest
        @ValueSource(strings = {"a", "b", "c", "d"})
        void test(String name, Workspace disk, @WithWorkspace(storage = Storage.UNIX) Workspace memory) {
            disk.write(name, "");
            memory.write(name, "");
            ALL_WRITTEN.attend();
            assertThat(disk.list()).containsExactly(name);
            assertThat(memory.list()).containsExactly(name);
        }
    }

    @InEachMode
    void namesAFieldOfAWrongType(Mode mode) {
        assertThat(run(mode, WrongType.class).failure())
                .hasMessage("@WithWorkspace on WrongType.folder: its type is String."
                        + " The types that work are: Workspace, Path, File.");
    }

    static class WrongType {
        @WithWorkspace
        String folder;

        @Test
        void test() {}
    }

    @InEachMode
    void namesAFinalField(Mode mode) {
        assertThat(run(mode, FinalField.class).failure())
                .hasMessageStartingWith("@WithWorkspace on FinalField.folder: the field is final");
    }

    static class FinalField {
        @WithWorkspace
        final Path folder = Path.of("");

        @Test
        void test() {}
    }

    @InEachMode
    void refusesUseAfterTheTestHasEnded(Mode mode) {
        run(mode, Leaks.class).assertPassed(1);

        assertThatIllegalStateException()
                .isThrownBy(() -> Leaks.leaked.write("late.txt", ""))
                .withMessageContaining("has ended");
        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    static class Leaks {
        static Workspace leaked;

        @Test
        void test(Workspace files) {
            leaked = files;
        }
    }
}
