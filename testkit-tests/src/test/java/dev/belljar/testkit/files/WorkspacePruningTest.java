package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.StartedJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class WorkspacePruningTest extends UsingOwnRoot {

    @InEachMode
    void retainsTheLastThreeRunsThatKeptSomething(Mode mode) {
        keepRuns(mode, 5);
        run(mode, Map.of(KEEP, "never"), Writes.class).assertPassed(1);

        assertThat(namesIn(root)).containsExactly("run-3", "run-4", "run-5");
        assertThat(kept())
                .hasSize(3)
                .allSatisfy(kept -> assertThat(kept.resolve("a")).exists());
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void removesNoForeignFile() throws IOException {
        keepRuns(Mode.SEQUENTIAL, 1);
        Path moved = Files.move(root.resolve("run-1"), root.resolve("saved"));
        Files.createSymbolicLink(root.resolve("run-1"), moved);
        Files.writeString(Files.createDirectory(root.resolve("run-2")).resolve("mine"), "mine");
        Files.writeString(root.resolve("run-3"), "mine");

        keepRuns(Mode.SEQUENTIAL, 5);

        assertThat(namesIn(root)).containsExactly("run-1", "run-2", "run-3", "run-6", "run-7", "run-8", "saved");
        assertThat(moved.resolve("test-1/a")).exists();
        assertThat(root.resolve("run-2/mine")).hasContent("mine");
    }

    @Test
    @Tag("forks")
    void sparesALiveRunOfAnotherJvmUntilItIsKilled() throws Exception {
        try (StartedJvm child = new ChildJvm(temp).start(Map.of(ROOT, root.toString()), Waits.class)) {
            assertThat(child.readLine()).isEqualTo("waiting");
            keepRuns(Mode.SEQUENTIAL, 4);
            assertThat(namesIn(root)).containsExactly("run-1", "run-3", "run-4", "run-5");
            child.stop(true);
        }

        keepRuns(Mode.SEQUENTIAL, 1);

        assertThat(namesIn(root)).containsExactly("run-4", "run-5", "run-6");
    }

    @Test
    @Tag("forks")
    void sparesALiveRunOfThisJvmAndLeavesItsLockIntact() {
        run(Mode.SEQUENTIAL, RunsOthers.class).assertPassed(1);
    }

    @WithWorkspace
    static class RunsOthers {
        @Test
        void test(Workspace files) throws Exception {
            Path root = files.root().getParent().getParent();
            Map<String, String> settings = Map.of(ROOT, root.toString(), KEEP, "always");
            Path file = files.write("a", "");
            for (int i = 0; i < 4; i++) {
                Mode.SEQUENTIAL.run(settings, Writes.class).assertPassed(1);
            }
            assertThat(new ChildJvm(root.getParent()).run(settings, Writes.class))
                    .containsExactly("passed 1");
            assertThat(file).exists();
        }
    }

    @Test
    @Tag("forks")
    void givesOverlappingJvmsFoldersOfTheirOwnAndRetainsThemAll() throws Exception {
        keepRuns(Mode.SEQUENTIAL, 3);
        List<StartedJvm> forks = new ArrayList<>();
        try {
            for (int i = 0; i < 4; i++) {
                forks.add(new ChildJvm(temp).start(Map.of(ROOT, root.toString(), KEEP, "always"), Waits.class));
            }
            for (StartedJvm fork : forks) {
                assertThat(fork.readLine()).isEqualTo("waiting");
            }
            for (StartedJvm fork : forks) {
                fork.closeInput();
            }
            for (StartedJvm fork : forks) {
                assertThat(fork.finish(0)).containsExactly("passed 1");
            }
        } finally {
            forks.forEach(StartedJvm::close);
        }

        assertThat(namesIn(root)).contains("run-4", "run-5", "run-6", "run-7");
    }

    @WithWorkspace
    static class Waits {
        @Test
        void test(Workspace files) throws IOException {
            files.write("a", "");
            System.out.println("waiting");
            assertThat(System.in.read()).isEqualTo(-1);
            assertThat(files.list()).containsExactly("a");
        }
    }

    private void keepRuns(Mode mode, int runs) {
        for (int i = 0; i < runs; i++) {
            run(mode, Map.of(KEEP, "always"), Writes.class).assertPassed(1);
        }
    }

    @WithWorkspace
    static class Writes {
        @Test
        void test(Workspace files) {
            files.write("a", "");
        }
    }
}
