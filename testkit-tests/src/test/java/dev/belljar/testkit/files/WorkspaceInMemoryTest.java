package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.fail;

import dev.belljar.files.Keep;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WorkspaceInMemoryTest extends UsingOwnRoot {

    @InEachMode
    void followsEachPlatformsRulesAndLeavesTheDiskAlone(Mode mode) {
        run(mode, Platforms.class).assertPassed(3);

        assertThat(root).doesNotExist();
    }

    static class Platforms {
        @Test
        @WithWorkspace(storage = Storage.UNIX)
        void unix(Workspace files) throws IOException {
            Path file = files.write("a:b.txt", "");
            assertThat(files.resolve("A:B.txt")).doesNotExist();
            assertThat(Files.getPosixFilePermissions(file)).isNotEmpty();
        }

        @Test
        @WithWorkspace(storage = Storage.WINDOWS)
        void windows(Workspace files) {
            assertThat(files.write("in/a.txt", "text")).hasToString("C:\\work\\in\\a.txt");
            assertThat(files.read("IN\\A.TXT")).isEqualTo("text");
            assertThatIllegalArgumentException().isThrownBy(() -> files.write("a?.txt", ""));
        }

        @Test
        @WithWorkspace(storage = Storage.MAC)
        void mac(Workspace files) {
            files.write("caf\u00e9.txt", "text");
            assertThat(files.read("CAFe\u0301.txt")).isEqualTo("text");
        }
    }

    @InEachMode
    void isolatesEvenFilesOutsideTheRootAndClosesTheFileSystem(Mode mode) {
        run(mode, WritesOutside.class).assertPassed(5);

        assertThat(WritesOutside.last.isOpen()).isFalse();
    }

    @WithWorkspace(storage = Storage.UNIX)
    static class WritesOutside {
        static volatile FileSystem last;

        @RepeatedTest(5)
        void test(Path folder) throws IOException {
            last = folder.getFileSystem();
            Files.createFile(folder.resolveSibling("only-once"));
        }
    }

    @InEachMode
    void keepsACopyOnDiskAfterAFailure(Mode mode) {
        Outcome outcome = run(mode, Fails.class);

        assertThat(outcome.note()).containsPattern("file:.*/run-1/test-1 \\(kept, copied from WINDOWS memory\\)");
        assertThat(root.resolve("run-1/test-1/out/report.csv")).hasContent("total");
        assertThat(root.resolve("run-1/test-1/empty")).isEmptyDirectory();
    }

    @InEachMode
    void leavesTheFailureAsItIsIfTheCopyCannotBeMade(Mode mode) throws IOException {
        Files.createFile(root);

        Outcome outcome = run(mode, Map.of(ROOT, root + "/inside"), Fails.class);

        assertThat(outcome.failure()).hasMessage("no");
        assertThat(outcome.note()).contains("in WINDOWS memory (not kept: belljar.workspace.root: cannot use");
    }

    @WithWorkspace(storage = Storage.WINDOWS)
    static class Fails {
        @Test
        void test(Workspace files) {
            files.write("out/report.csv", "total");
            files.directory("empty");
            fail("no");
        }
    }

    @InEachMode
    void acceptsThatTheTestClosesTheFileSystem(Mode mode) {
        run(mode, Closes.class).assertPassed(2);
    }

    @WithWorkspace(storage = Storage.UNIX, keep = Keep.ALWAYS)
    static class Closes {
        @RepeatedTest(2)
        void test(Workspace files) throws IOException {
            files.write("a", "").getFileSystem().close();
        }
    }

    @InEachMode
    void refusesAFile(Mode mode) {
        assertThat(run(mode, AsksForFile.class).failure())
                .hasMessage(
                        "@WithWorkspace on AsksForFile: storage = UNIX is in memory, where a java.io.File cannot point,"
                                + " but AsksForFile.test asks for one. Take a Path or a Workspace, or use storage = DISK.");
    }

    @WithWorkspace(storage = Storage.UNIX)
    static class AsksForFile {
        @Test
        void test(File folder) {}
    }

    @Test
    @Tag("forks")
    void namesTheDependencyWhenJimfsIsAbsentAndStillServesTheDisk() throws Exception {
        List<String> report = new ChildJvm(temp).without("jimfs").run(Map.of(ROOT, root.toString()), Mixed.class);

        assertThat(report)
                .contains("passed 1")
                .anySatisfy(line -> assertThat(line)
                        .startsWith("@WithWorkspace on Mixed.memory: storage = MAC")
                        .contains("com.google.jimfs:jimfs:"));
    }

    @WithWorkspace
    static class Mixed {
        @Test
        void disk(Workspace files) {
            assertThat(files.write("a", "")).exists();
        }

        @Test
        @WithWorkspace(storage = Storage.MAC)
        void memory() {}
    }
}
