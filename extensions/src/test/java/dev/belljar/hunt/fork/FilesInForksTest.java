package dev.belljar.hunt.fork;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.Probe;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What real forks see of files, and which they move aside. */
@Tag("forks")
@Timeout(120)
class FilesInForksTest {

    private RealForks forks;

    @BeforeEach
    void open(@TempDir Path temp) throws IOException {
        forks = new RealForks(temp);
    }

    private static Path shared(String name) {
        return Path.of(System.getProperty("shared"), name);
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Exports {
        @Test
        void aNeedsNothingThere() {
            assertThat(shared("").toFile().list()).isEmpty();
        }

        @Test
        void bWrites(@TempDir Path own) throws IOException {
            Files.writeString(own.resolve("own.txt"), "");
            Files.createDirectories(shared("out/deep"));
            Files.writeString(shared("out/deep/export.csv"), "a,b");
        }

        @Test
        void cNeedsItAbsent() {
            assertThat(Files.exists(shared("out/deep/export.csv"))).isFalse();
        }

        @Test
        void dWritesInOtherWays() throws IOException {
            new FileOutputStream(new File(shared("stream").toString()) {}).close();
            new RandomAccessFile(shared("random").toFile(), "rw").close();
            FileChannel.open(shared("channel"), CREATE, WRITE).close();
            assertThat(File.createTempFile("made", ".tmp", shared("").toFile())).exists();
            Files.copy(shared("stream"), shared("copy"));
            assertThat(shared("out").toFile().renameTo(shared("renamed").toFile()))
                    .isTrue();
        }
    }

    @Test
    void aScanTellsWhoWritesAndReadsAFileButNothingOfATestsOwnFolder() throws IOException {
        List<TestResult> results =
                forks.run(Probe.SCAN.focusedOn(export()), Exports.class).results();

        assertThat(results.get(0).trace().reads()).contains("folder " + forks.shared);
        assertThat(results.get(1).trace().changes())
                .allMatch(change -> change.leaf().field().contains(forks.shared.toString()))
                .filteredOn(change -> change.leaf().equals(export()))
                .map(change -> change.before().text() + " -> " + change.after().text())
                .containsExactly("absent -> 3 bytes");
        assertThat(RealForks.codeAt(getClass(), results.get(1).trace().writtenAt()))
                .contains("writeString(shared(");
        assertThat(RealForks.codeAt(getClass(), results.get(2).trace().readAt()))
                .contains("Files.exists(");
    }

    @Test
    void aFileIsSetBack() throws IOException {
        assertThat(forks.run(Probe.SCAN.undoing(List.of(export()), 2), Exports.class)
                        .results())
                .hasSize(4)
                .allMatch(TestResult::passed);
    }

    @Test
    void whatAForkHasCreatedDecidesNoLaterRunAndIsNotLost() throws IOException {
        List<ForkRun> runs = forks.run(
                Exports.class,
                (runner, all) -> Stream.concat(
                                runner.runInNewJvms(List.of(all, all)).stream(),
                                runner.runReloaded(List.of(all, all)).stream())
                        .toList());

        assertThat(runs)
                .hasSize(4)
                .allSatisfy(run ->
                        assertThat(run.failedTests()).map(SelectedTest::method).containsExactly("cNeedsItAbsent"));
        assertThat(forks.shared).isEmptyDirectory();
        assertThat(aside("renamed/deep/export.csv")).hasContent("a,b");
    }

    static class ChangesWhatWasThere {
        @Test
        void test() throws IOException {
            Files.writeString(shared("a/overwritten"), "new");
            Files.delete(shared("b/recreated"));
            Files.writeString(shared("link/recreated"), "again");
            Files.move(shared("c/moved"), shared("target"));
            Files.move(shared("d"), shared("backup"));
            Files.createDirectory(shared("d"));
            Files.copy(shared("backup/inside"), shared("d/inside"));
            Files.writeString(shared("index/segments_2"), "successor");
            Files.delete(shared("index/segments_1"));
            Files.writeString(shared("created"), "last words");
            Runtime.getRuntime().halt(1);
        }
    }

    @Test
    void whatWasThereBeforeAndWhatBelongsToItStaysWhereTheTestLeftItEvenIfTheForkDies() throws IOException {
        for (String name :
                List.of("untouched", "a/overwritten", "b/recreated", "c/moved", "d/inside", "index/segments_1")) {
            Files.createDirectories(forks.shared.resolve(name).getParent());
            Files.writeString(forks.shared.resolve(name), name);
        }
        Files.createSymbolicLink(forks.shared.resolve("link"), forks.shared.resolve("b"));

        forks.run(Probe.NONE, ChangesWhatWasThere.class);

        assertThat(Stream.of(
                        "untouched",
                        "a/overwritten",
                        "b/recreated",
                        "target",
                        "backup/inside",
                        "d/inside",
                        "index/segments_2"))
                .allSatisfy(name -> assertThat(forks.shared.resolve(name)).exists());
        assertThat(forks.shared.resolve("created")).doesNotExist();
        assertThat(aside("created")).hasContent("last words");
    }

    static class Overwrites {
        @Test
        void test() throws IOException {
            Files.writeString(shared("export.csv"), "same");
        }
    }

    @Test
    void aFileThatWasThereBeforeIsLastingStateAndIsNeverSetBack() throws IOException {
        Path file = Files.writeString(forks.shared.resolve("export.csv"), "same");

        ForkRun run = forks.run(Probe.SCAN.undoing(List.of(Leaf.of("file " + file)), 1), Overwrites.class);

        assertThat(run.blindSpots().lasting()).containsExactly("file " + file);
        assertThat(file).hasContent("same");
    }

    static class HasNoAgent {
        @Test
        void test() {
            assertThat(ManagementFactory.getRuntimeMXBean().getInputArguments())
                    .noneMatch(option -> option.startsWith("-javaagent"));
        }
    }

    @Test
    void whereTestsCreateNoFileOnlyTheirFirstForkHasTheAgent() throws IOException {
        assertThat(forks.run(HasNoAgent.class, (runner, all) -> runner.runInNewJvms(List.of(all, all))))
                .map(run -> run.results().get(0).passed())
                .containsExactly(false, true);
    }

    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class WritesAfterAnExit {
        @Test
        void aExits() {
            Runtime.getRuntime().halt(1);
        }

        @Test
        void bWrites() throws IOException {
            Files.writeString(shared("late"), "late");
        }
    }

    @Test
    void aTestThatItsFirstForkDidNotGetToIsWatchedInTheNext() throws IOException {
        forks.run(WritesAfterAnExit.class, (runner, all) -> ExperimentRunner.toEnd(List.of(all), runner::runInNewJvms));

        assertThat(forks.shared).isEmptyDirectory();
        assertThat(aside("late")).hasContent("late");
    }

    private Leaf export() {
        return Leaf.of("file " + forks.shared.resolve("out/deep/export.csv"));
    }

    private Path aside(String name) {
        return forks.reports
                .resolve("hunt-files")
                .resolve(forks.shared.getRoot().relativize(forks.shared))
                .resolve(name);
    }
}
