package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.files.Keep;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class WorkspaceDeletionTest extends UsingOwnRoot {

    @InEachMode
    void removesLinksAndNotWhatTheyPointTo(Mode mode) throws IOException {
        Path outside =
                Files.writeString(Files.createDirectory(temp.resolve("outside")).resolve("file"), "mine");

        run(mode, Links.class).assertPassed(3);

        assertThat(outside).hasContent("mine");
        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    static class Links {
        @Test
        void linksOut(Path folder) throws IOException {
            Files.createSymbolicLink(folder.resolve("folder"), outsideOf(folder));
            Files.createSymbolicLink(folder.resolve("file"), outsideOf(folder).resolve("file"));
            Files.createSymbolicLink(
                    folder.resolve("dangling"), outsideOf(folder).resolve("none"));
            Files.createSymbolicLink(folder.resolve("loop"), folder.resolve("loop"));
        }

        @Test
        void deletesTheRoot(Path folder) throws IOException {
            Files.delete(folder);
        }

        @Test
        void replacesTheRootWithALink(Workspace files) throws IOException {
            Files.delete(files.root());
            Files.createSymbolicLink(files.root(), outsideOf(files.root()));

            assertThatIllegalArgumentException().isThrownBy(() -> files.write("new", ""));
            assertThat(files.list()).isEmpty();
        }

        private static Path outsideOf(Path workspace) {
            return workspace.getParent().getParent().resolveSibling("outside");
        }
    }

    @InEachMode
    void worksOnAnInterruptedThread(Mode mode) {
        run(mode, Interrupted.class).assertPassed(1);

        assertThat(root).isEmptyDirectory();
    }

    @WithWorkspace
    static class Interrupted {
        @BeforeEach
        void interrupt() {
            Thread.currentThread().interrupt();
        }

        @Test
        void test(Workspace files) {
            files.write("a/b", "");
        }
    }

    @InEachMode
    @Tag("forks")
    void deletesDespitePermissions(Mode mode) throws Exception {
        List<String> report =
                new ChildJvm(temp).unprivileged().run(mode.parameters(Map.of(ROOT, root.toString())), Locked.class);

        assertThat(report).containsExactly("passed 5");
        assertThat(root).isEmptyDirectory();
        assertThat(Files.getPosixFilePermissions(temp.resolve("outside")))
                .isEqualTo(PosixFilePermissions.fromString("r--------"));
    }

    @WithWorkspace
    static class Locked {
        @ParameterizedTest
        @ValueSource(strings = {"---------", "r-x------", "rw-------", "-wx------"})
        void locksEverything(String permissions, Workspace files) throws IOException {
            Path file = files.write("a/b/file", "");
            set(file, "r--r--r--");
            assertThat(Files.isWritable(file))
                    .as("permissions hold for this user")
                    .isFalse();
            for (Path folder : List.of(files.resolve("a/b"), files.resolve("a"), files.root())) {
                set(folder, permissions);
            }
        }

        @Test
        void linksToAReadOnlyFileOutside(Path folder) throws IOException {
            Path outside = Files.createFile(Path.of("outside").toAbsolutePath());
            set(outside, "r--------");
            Files.createLink(folder.resolve("hard"), outside);
            Files.createSymbolicLink(folder.resolve("soft"), outside);
            set(folder, "r-x------");
        }
    }

    @Test
    @Tag("forks")
    void failsTheTestWithWhatIsLeftWhenDeletionFails() throws Exception {
        List<String> report = new ChildJvm(temp).unprivileged().run(Map.of(ROOT, root.toString()), Undeletable.class);

        assertThat(String.join("\n", report))
                .contains("Cannot delete the workspace " + root.resolve("run-1/test-1"))
                .contains("Left: \".\" (AccessDeniedException)", "test-1 (not fully deleted)", "passed 0");
    }

    @WithWorkspace
    static class Undeletable {
        @Test
        void test(Workspace files) throws IOException {
            files.write("a", "");
            set(files.root().getParent(), "r-x------");
        }
    }

    @Test
    @Tag("forks")
    void refusesAnotherUsersRoot() throws Exception {
        assumeTrue(ChildJvm.isRoot(temp), "only root can set up folders of two users");
        set(Files.createDirectory(root), "rwxrwxrwx");

        List<String> report = new ChildJvm(temp).unprivileged().run(Map.of(ROOT, root.toString()), Keeps.class);

        assertThat(report.get(0)).startsWith("belljar.workspace.root: ").contains("it belongs to another user, root.");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    @Tag("forks")
    void passesOverADefaultRootOfAnotherUser() throws Exception {
        assumeTrue(ChildJvm.isRoot(temp), "only root can set up folders of two users");
        set(Files.createDirectory(temp.resolve("belljar-ana")), "rwxrwxrwx");
        set(Files.createDirectory(temp.resolve("belljar-ana-2")), "rwx------");

        assertThat(new ChildJvm(temp).unprivileged().run(Map.of(), Keeps.class)).containsExactly("passed 1");

        assertThat(temp.resolve("belljar-ana")).isEmptyDirectory();
        assertThat(temp.resolve("belljar-ana-2")).isEmptyDirectory();
        assertThat(temp.resolve("belljar-ana-3/run-1/test-1")).isDirectory();
    }

    @Test
    @Tag("forks")
    void passesOverADefaultRootThatIsALink() throws Exception {
        Files.createSymbolicLink(temp.resolve("belljar-ana"), Files.createDirectory(root));

        assertThat(new ChildJvm(temp).run(Map.of(), Keeps.class)).containsExactly("passed 1");

        assertThat(root).isEmptyDirectory();
        assertThat(temp.resolve("belljar-ana-2/run-1/test-1")).isDirectory();
    }

    @WithWorkspace(keep = Keep.ALWAYS)
    static class Keeps {
        @Test
        void test(Workspace files) {}
    }

    private static void set(Path path, String permissions) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }
}
