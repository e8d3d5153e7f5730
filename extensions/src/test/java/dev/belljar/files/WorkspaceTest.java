package dev.belljar.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceTest {

    @TempDir
    Path temp;

    private Workspace on(Storage storage) throws IOException {
        Path root = storage == Storage.DISK
                ? Files.createDirectory(temp.toRealPath().resolve("work"))
                : MemoryFileSystems.newRoot(storage);
        return new Workspace(root, ClassPathResources.of(WorkspaceTest.class));
    }

    @OnEachStorage
    void writesWithParentsAndReadsUtf8(Storage storage) throws IOException {
        Workspace files = on(storage);

        Path file = files.write("a/b/c.txt", "\u20ac\r\n");

        assertThat(Files.readAllBytes(file)).containsExactly(0xE2, 0x82, 0xAC, '\r', '\n');
        assertThat(files.read("a/./x/../b/c.txt")).isEqualTo("\u20ac\r\n");
    }

    @OnEachStorage
    void replacesTheWholeFile(Storage storage) throws IOException {
        Workspace files = on(storage);
        files.write("a", "long text");

        assertThat(files.write("a", new byte[] {0, -1})).hasBinaryContent(new byte[] {0, -1});
    }

    @OnEachStorage
    void refusesTextThatIsNotUtf8AndLeavesTheFileAsItWas(Storage storage) throws IOException {
        Workspace files = on(storage);
        Path file = files.write("a", new byte[] {-1});

        assertThatThrownBy(() -> files.read("a")).hasMessageContaining("not valid as UTF-8");
        assertThatThrownBy(() -> files.write("a", "\uD800")).hasMessageContaining("not valid as UTF-8");
        assertThat(file).hasBinaryContent(new byte[] {-1});
    }

    @OnEachStorage
    void listsFilesSortedWithSlashesAndDoesNotFollowLinks(Storage storage) throws IOException {
        Workspace files = on(storage);
        files.write("b/z", "");
        files.write("a", "");
        files.directory("empty/deep");
        Files.createSymbolicLink(files.resolve("link"), files.directory("b"));

        assertThat(files.list()).containsExactly("a", "b/z", "link");
    }

    @OnEachStorage
    void showsWhatIsThereWhenAFileIsMissing(Storage storage) throws IOException {
        Workspace files = on(storage);
        IntStream.range(10, 35).forEach(number -> files.write("out/" + number, ""));

        assertThatThrownBy(() -> files.read("report.csv"))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageStartingWith("Cannot read \"report.csv\" in the workspace ")
                .hasMessageContaining("It holds \"out/10\", ")
                .hasMessageEndingWith("\"out/29\" and 5 more.");
    }

    @OnEachStorage
    void findsANewMissingPathEachTime(Storage storage) throws IOException {
        Workspace files = on(storage);
        files.write("missing-1", "");

        assertThat(List.of(files.missing(), files.missing()))
                .doesNotHaveDuplicates()
                .allSatisfy(path -> assertThat(path).doesNotExist().hasParentRaw(files.root()));
    }

    @OnEachStorage
    void setsTheTimeOfModification(Storage storage) throws IOException {
        Workspace files = on(storage);
        Instant time = Instant.parse("2024-02-29T23:59:30Z");
        files.write("a", "");

        assertThat(Files.getLastModifiedTime(files.setModified("a", time))).isEqualTo(FileTime.from(time));
    }

    @OnEachStorage
    void refusesNamesThatLeadOutside(Storage storage) throws IOException {
        Workspace files = on(storage);

        for (String name : List.of(
                "../x",
                "a/../../x",
                "..",
                "../work/x",
                files.root().resolve("x").toString())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> files.write(name, ""))
                    .withMessageContaining("refuses");
            assertThatIllegalArgumentException().isThrownBy(() -> files.directory(name));
        }
        assertThat(files.root()).isEmptyDirectory();
        assertThat(files.root().resolveSibling("x")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"..\\x", "C:x", "\\x", "/x", "D:\\x", "\\\\host\\share\\x"})
    void refusesWindowsWaysOut(String name) throws IOException {
        Workspace files = on(Storage.WINDOWS);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.resolve(name))
                .withMessageContaining("refuses");
    }

    @OnEachStorage
    void refusesLinksThatLeadOutside(Storage storage) throws IOException {
        Workspace files = on(storage);
        Path outside = Files.createDirectory(files.root().resolveSibling("outside"));
        Files.createSymbolicLink(files.resolve("folder"), outside);
        Files.createSymbolicLink(files.resolve("dangling"), files.root().relativize(outside.resolve("new")));
        Files.createSymbolicLink(files.resolve("chain"), files.root().resolve("dangling"));

        for (String name : List.of("folder/x", "folder/a/b", "dangling", "dangling/x", "chain")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> files.write(name, ""))
                    .withMessageContaining("a link leads it outside");
        }
        assertThat(outside).isEmptyDirectory();
    }

    @OnEachStorage
    void followsLinksThatStayInside(Storage storage) throws IOException {
        Workspace files = on(storage);
        Files.createSymbolicLink(files.resolve("current"), files.directory("2025"));

        files.write("current/june/a", "text");

        assertThat(files.read("2025/june/a")).isEqualTo("text");
    }

    @OnEachStorage
    void refusesALoopOfLinks(Storage storage) throws IOException {
        Workspace files = on(storage);
        Files.createSymbolicLink(files.resolve("loop"), files.resolve("loop"));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.read("loop"))
                .withMessageContaining("form a loop");
    }

    @OnEachStorage
    void neverWritesOutsideWhateverTheName(Storage storage) throws IOException {
        Workspace files = on(storage);
        Path outside = Files.createDirectory(files.root().resolveSibling("outside"));
        Files.createSymbolicLink(files.resolve("out"), outside);
        Files.createSymbolicLink(files.resolve("self"), files.root());
        List<String> parts = List.of("..", ".", "a", "..b", "out", "self", "outside", "work");
        Random random = new Random(7);
        int refused = 0;

        for (int i = 0; i < 500; i++) {
            String folder = random.ints(random.nextInt(1, 5), 0, parts.size())
                    .mapToObj(parts::get)
                    .collect(Collectors.joining("/"));
            try {
                assertThat(files.write(folder + "/file", "").toRealPath()).startsWithRaw(files.root());
            } catch (IllegalArgumentException e) {
                refused++;
            }
        }

        assertThat(refused).isBetween(50, 450);
        assertThat(outside).isEmptyDirectory();
        assertThat(Folders.childrenOf(outside.getParent())).containsExactlyInAnyOrder(outside, files.root());
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @EnumSource(names = "DEFAULT", mode = EnumSource.Mode.EXCLUDE)
    @interface OnEachStorage {}
}
