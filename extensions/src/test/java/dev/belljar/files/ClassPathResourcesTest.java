package dev.belljar.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.files.internal.ClassPathResources;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPathResourcesTest {

    private static final List<String> AWKWARD = List.of(
            "a b.txt",
            "d\u00e9j\u00e0/vu \uD83D\uDE00.bin",
            "100%+#1;x=[y].bin",
            "%20.txt",
            ".hidden",
            "deep/er/still");

    enum Packaging {
        FOLDER,
        JAR,
        JAR_WITHOUT_FOLDER_ENTRIES
    }

    @TempDir
    Path temp;

    private final List<URLClassLoader> loaders = new ArrayList<>();

    @AfterEach
    void closeLoaders() throws IOException {
        for (URLClassLoader loader : loaders) {
            loader.close();
        }
    }

    @ParameterizedTest
    @EnumSource
    void copiesAwkwardNamesAndContentsByteForByte(Packaging packaging) throws IOException {
        assumeTrue(
                packaging != Packaging.FOLDER || "UTF-8".equals(System.getProperty("sun.jnu.encoding")),
                "the locale must allow any file name");
        Random random = new Random(11);
        Map<String, byte[]> contents = new TreeMap<>();
        for (String name : AWKWARD) {
            byte[] bytes = new byte[name.equals(".hidden") ? 0 : random.nextInt(100_000)];
            random.nextBytes(bytes);
            contents.put("fix tures/\u00e9t\u00e9/" + name, bytes);
        }
        contents.put("fix tures/\u00e9t\u00e9-other/no", new byte[0]);
        String place =
                "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "mes donn\u00e9es #1+%" : "my data #1+%";
        Workspace files = over(pack(packaging, place, contents));

        files.copyResource("fix tures/\u00e9t\u00e9", "");

        assertThat(files.list()).containsExactlyInAnyOrderElementsOf(AWKWARD);
        AWKWARD.forEach(name ->
                assertThat(files.resolve(name)).hasBinaryContent(contents.get("fix tures/\u00e9t\u00e9/" + name)));
    }

    @ParameterizedTest
    @EnumSource
    void copiesEmptyFolders(Packaging packaging) throws IOException {
        Workspace files = over(pack(packaging, "one", texts("f/empty/", "")));

        assertThat(files.copyResource("f", "in").resolve("empty")).isEmptyDirectory();
        assertThat(files.copyResource("f/empty", "other")).isEmptyDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void copiesOneFileOverAnother(Packaging packaging) throws IOException {
        Workspace files = over(pack(packaging, "one", texts("f/rates.csv", "new")));
        files.write("in/copy.csv", "old and longer");

        assertThat(files.copyResource("/f/rates.csv", "in/copy.csv")).hasContent("new");
    }

    @Test
    void doesNotReplaceAFolderWithAFile() throws IOException {
        Workspace files = over(pack(Packaging.JAR, "one", texts("rates.csv", "")));

        assertThatThrownBy(() -> files.copyResource("rates.csv", "")).hasMessageContaining("a folder has the name");
        assertThat(files.root()).isDirectory();
    }

    @ParameterizedTest
    @EnumSource
    void mergesEntriesAndLetsTheFirstWin(Packaging first) throws IOException {
        Workspace files = over(
                pack(first, "first", texts("f/both", "first", "f/a", "")),
                pack(Packaging.JAR, "second", texts("f/both", "second", "f/b", "")),
                pack(Packaging.FOLDER, "third", texts("f/both", "third", "f/c/d", "")));

        files.copyResource("f", ".");

        assertThat(files.list()).containsExactly("a", "b", "both", "c/d");
        assertThat(files.read("both")).isEqualTo("first");
    }

    @Test
    void findsAJarThatOnlyAManifestNames() throws IOException {
        pack(Packaging.JAR_WITHOUT_FOLDER_ENTRIES, "real one", texts("f/a", "text"));
        Workspace files = over(
                Files.writeString(temp.resolve("broken.jar"), "no zip"),
                pack(Packaging.JAR, "booter", texts("META-INF/MANIFEST.MF", "Class-Path: real%20one.jar\n")));

        assertThat(files.copyResource("f", "f").resolve("a")).hasContent("text");
    }

    @ParameterizedTest
    @EnumSource
    void looksInTheTestsModuleWhichTheLoaderHides(Packaging packaging) throws IOException {
        URL module = pack(packaging, "module", texts("f/a", "")).toUri().toURL();

        assertThat(new ClassPathResources(ClassLoader.getPlatformClassLoader(), module)
                        .folder("f")
                        .files())
                .containsOnlyKeys("a");
    }

    @Test
    void refusesAJarEntryThatLeadsOutside() throws IOException {
        Workspace files = over(pack(Packaging.JAR_WITHOUT_FOLDER_ENTRIES, "one", texts("f/../escaped", "")));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.copyResource("f", ""))
                .withMessageContaining("outside");
        assertThat(files.root().resolveSibling("escaped")).doesNotExist();
    }

    @Test
    void losesNoFixtureFileToAFileSystemThatIgnoresCase() throws IOException {
        ClassPathResources classPath = classPath(pack(Packaging.JAR, "one", texts("f/a", "", "f/A", "")));
        Workspace files = new Workspace(MemoryFileSystems.newRoot(Storage.WINDOWS), classPath);

        assertThatThrownBy(() -> files.fill(classPath.folder("f"))).hasMessageContaining("FileAlreadyExists");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", ".", "..", "f/../f"})
    void refusesNamesThatAreNotInsideTheClassPath(String name) throws IOException {
        Workspace files = over(pack(Packaging.FOLDER, "one", texts("f/a", "")));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> files.copyResource(name, "x"))
                .withMessageContaining("does not name something inside the class path");
    }

    private Workspace over(Path... entries) throws IOException {
        return new Workspace(MemoryFileSystems.newRoot(Storage.UNIX), classPath(entries));
    }

    private ClassPathResources classPath(Path... entries) throws IOException {
        URL[] urls = new URL[entries.length];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = entries[i].toUri().toURL();
        }
        URLClassLoader loader = new URLClassLoader(urls, null);
        loaders.add(loader);
        return new ClassPathResources(loader, null);
    }

    private static Map<String, byte[]> texts(String... namesAndTexts) {
        Map<String, byte[]> contents = new TreeMap<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            contents.put(namesAndTexts[i], namesAndTexts[i + 1].getBytes(UTF_8));
        }
        return contents;
    }

    private Path pack(Packaging packaging, String name, Map<String, byte[]> contents) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>(contents);
        if (packaging != Packaging.JAR_WITHOUT_FOLDER_ENTRIES) {
            for (String file : contents.keySet()) {
                for (int end = file.indexOf('/'); end > 0; end = file.indexOf('/', end + 1)) {
                    entries.put(file.substring(0, end + 1), new byte[0]);
                }
            }
        }
        return packaging == Packaging.FOLDER ? folder(name, entries) : jar(name + ".jar", entries);
    }

    private Path folder(String name, Map<String, byte[]> entries) throws IOException {
        Path folder = Files.createDirectory(temp.resolve(name));
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
            if (entry.getKey().endsWith("/")) {
                Files.createDirectory(folder.resolve(entry.getKey()));
            } else {
                Files.write(folder.resolve(entry.getKey()), entry.getValue());
            }
        }
        return folder;
    }

    private Path jar(String name, Map<String, byte[]> entries) throws IOException {
        Path jar = temp.resolve(name);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return jar;
    }
}
