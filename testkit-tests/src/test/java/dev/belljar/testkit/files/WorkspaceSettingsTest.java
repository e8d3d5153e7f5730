package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.Keep;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.files.WorkspaceExtension;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.io.File;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

class WorkspaceSettingsTest extends UsingOwnRoot {

    private static final String LEDGER = "dev/belljar/testkit/files/ledger";

    @InEachMode
    void takesEachAttributeFromTheNearestAnnotation(Mode mode) {
        run(mode, Map.of(KEEP, "never"), Layered.class).assertPassed(3);

        assertThat(kept()).singleElement().asString().contains("keptByTheMethod");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @WithWorkspace(from = LEDGER, storage = Storage.WINDOWS)
    @interface LedgerTest {}

    @LedgerTest
    abstract static class Base {}

    static class Layered extends Base {
        @Test
        void inherits(Workspace files) {
            assertThat(files.root().toString()).startsWith("C:\\");
            assertThat(files.list()).containsExactly("2025/june.csv", "accounts.csv");
        }

        @Test
        @WithWorkspace(storage = Storage.DISK, keep = Keep.ALWAYS)
        void keptByTheMethod(File folder) {
            assertThat(new File(folder, "accounts.csv")).hasContent("1200,Bank");
        }

        @Nested
        @WithWorkspace(from = "/" + LEDGER + "/2025/")
        class Inner {
            @Test
            void overrides(Workspace files, @WithWorkspace(storage = Storage.UNIX) Workspace own) {
                assertThat(files.root().toString()).startsWith("C:\\");
                assertThat(own.root().toString()).startsWith("/");
                assertThat(files.list()).containsExactly("june.csv").isEqualTo(own.list());
            }
        }
    }

    @InEachMode
    void givesEachTestAFreshCopyOfTheFixture(Mode mode) {
        run(mode, ChangesFixture.class).assertPassed(3);
    }

    @WithWorkspace(from = LEDGER)
    static class ChangesFixture {
        @RepeatedTest(3)
        void test(Workspace files) {
            assertThat(files.read("accounts.csv")).startsWith("1200,Bank");
            files.write("accounts.csv", "changed");
        }
    }

    @InEachMode
    void reportsAMissingFixtureEvenIfNoTestAsksForIt(Mode mode) {
        assertThat(run(mode, MissingFixture.class).failure())
                .hasMessageStartingWith("@WithWorkspace on MissingFixture.test: \"ledgr\" is not on the class path.");
        assertThat(root).doesNotExist();
    }

    static class MissingFixture {
        @Test
        @WithWorkspace(from = "ledgr")
        void test() {}
    }

    @InEachMode
    void reportsAFixtureThatIsAFile(Mode mode) {
        assertThat(run(mode, FileAsFixture.class).failure())
                .hasMessageStartingWith("@WithWorkspace on parameter files of FileAsFixture.test: ")
                .hasMessageContaining("accounts.csv\" is a file, not a folder")
                .hasMessageContaining("copyResource");
    }

    static class FileAsFixture {
        @Test
        void test(@WithWorkspace(from = LEDGER + "/accounts.csv") Path files) {}
    }

    @InEachMode
    void reportsABadKeepSettingEvenIfNoTestAsks(Mode mode) {
        assertThat(run(mode, Map.of(KEEP, "default"), Idle.class).failure())
                .hasMessage(
                        "belljar.workspace.keep: \"default\" is not a known value. Use one of: on_failure, never, always.");
    }

    @InEachMode
    void reportsARootThatIsNoPathEvenIfNoTestAsks(Mode mode) {
        assertThat(run(mode, Map.of(ROOT, "a\0b"), Idle.class).failure())
                .hasMessageStartingWith("belljar.workspace.root: cannot use \"a\\u0000b\"")
                .hasMessageContaining("not a valid path");
    }

    @ExtendWith(WorkspaceExtension.class)
    static class Idle {
        @Test
        void test() {}
    }

    @InEachMode
    @DisabledOnOs(OS.WINDOWS)
    void refusesARootThatIsALink(Mode mode) throws IOException {
        Path target = Files.createDirectory(temp.resolve("target"));
        Files.createSymbolicLink(root, target);

        for (String spelling : List.of("", "/", "/.")) {
            assertThat(run(mode, Map.of(ROOT, root + spelling), Asks.class).failure())
                    .hasMessageContaining("because it is a link. Set belljar.workspace.root to");
        }
        assertThat(target).isEmptyDirectory();
    }

    @InEachMode
    void refusesARootThatIsOrLiesInAFile(Mode mode) throws IOException {
        Files.writeString(root, "mine");

        assertThat(run(mode, Asks.class).failure()).hasMessageContaining("because it is a file");
        assertThat(run(mode, Map.of(ROOT, root + "/inside"), Asks.class).failure())
                .hasMessageStartingWith("belljar.workspace.root: ")
                .hasMessageContaining("a folder cannot be created there");
        assertThat(root).hasContent("mine");
    }

    @InEachMode
    @DisabledOnOs(OS.WINDOWS)
    void makesTheRootPrivateAndItsPathReal(Mode mode) throws IOException {
        Path link = Files.createSymbolicLink(temp.resolve("link"), temp);

        run(mode, Map.of(ROOT, link + "/root"), Asks.class).assertPassed(1);

        assertThat(Files.getPosixFilePermissions(root))
                .isEqualTo(Files.getPosixFilePermissions(root.resolve("run-1")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @WithWorkspace(keep = Keep.ALWAYS)
    static class Asks {
        @Test
        void test(Path folder) throws IOException {
            assertThat(folder).isEqualTo(folder.toRealPath());
        }
    }
}
