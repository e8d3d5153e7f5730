package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.internal.io.TreeDeletion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassDataArchiveTest {

    private static final String FROM_ARCHIVE = Test.class.getName() + " source: shared objects file";

    @TempDir
    Path temp;

    private record Run(String printed, String loaded) {}

    @Test
    @Tag("forks")
    void aLaterForkTakesLibrariesFromTheArchiveAndSeesTheSameClassPath() throws Exception {
        assumeTrue(System.getProperty("java.vm.info").contains("sharing"));
        try (ClassDataArchive archive = new ClassDataArchive(temp, 0, true)) {
            Run listing = run(archive);
            Run later = run(archive);

            assertThat(listing.loaded()).doesNotContain(FROM_ARCHIVE);
            assertThat(later.loaded()).contains(FROM_ARCHIVE);
            assertThat(later.printed()).contains("junit-jupiter-api").isEqualTo(listing.printed());
            assertThat(run(archive, "-XX:-UseCompressedOops").printed()).isEqualTo(listing.printed());
        }
        assertThat(temp).isEmptyDirectory();
    }

    @Test
    @Tag("forks")
    void whereTheArchiveCannotBeWrittenForksStartWithoutAWord() throws Exception {
        try (ClassDataArchive archive = new ClassDataArchive(temp, 0, true)) {
            Run listing = run(archive);
            try (Stream<Path> files = Files.walk(temp)) {
                for (Path list : files.filter(Files::isRegularFile).toList()) {
                    Files.delete(list);
                }
            }
            Run later = run(archive);

            assertThat(later.loaded()).doesNotContain(FROM_ARCHIVE);
            assertThat(later.printed()).isEqualTo(listing.printed());
        }
    }

    static class Main {
        public static void main(String[] arguments) throws IOException {
            ClassDataArchive.hideInFork();
            ClassLoader loader = Main.class.getClassLoader();
            for (String resource : List.of("", "org", "META-INF/MANIFEST.MF", "org/junit/jupiter/api/Test.class")) {
                System.out.println(Collections.list(loader.getResources(resource)));
            }
            System.out.println(System.getProperty("java.class.path"));
            System.out.println(Test.class.getProtectionDomain().getCodeSource().getLocation());
            System.out.println(Test.class.getPackage().getImplementationVersion());
        }
    }

    @Test
    void thereIsNoArchiveIfAFolderHidesAClassOfAJar() throws IOException {
        Path classes = Files.createDirectories(temp.resolve("classes/shop")).getParent();
        Files.createFile(classes.resolve("shop/Cart.class"));
        String jar = jarWith("shop.jar", "shop/Cart.class");

        assertThat(new String(ArchivedJars.manifestFor(List.of(jar, classes.toString()), classes), UTF_8))
                .contains("Class-Path: ../shop.jar");
        assertThatThrownBy(() -> ArchivedJars.manifestFor(List.of(classes.toString(), jar), classes))
                .isInstanceOf(IOException.class);
    }

    @Test
    void thereIsNoArchiveIfAJarCannotBeLinked() throws IOException {
        String jar = jarWith("a shop.jar", "shop/Cart.class");

        assertThatThrownBy(() -> ArchivedJars.manifestFor(List.of(jar), temp)).isInstanceOf(IOException.class);
    }

    private String jarWith(String name, String entry) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(temp.resolve(name)))) {
            out.putNextEntry(new ZipEntry(entry));
        }
        return temp.resolve(name).toString();
    }

    private Run run(ClassDataArchive archive, String... options) throws IOException, InterruptedException {
        Path fork = ForkFolders.createIn(temp);
        List<String> additions = new ArrayList<>(List.of(options));
        additions.add("-Xlog:class+load:file=loaded");
        Process process = new JvmCommand()
                .prepare(
                        Main.class,
                        fork,
                        new JvmCommand.Differences(List.of(), additions, Map.of(), key -> false),
                        archive)
                .directory(fork.toFile())
                .redirectErrorStream(true)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        Run run = new Run(printed, Files.readString(fork.resolve("loaded")));
        new TreeDeletion(fork).tryOnce();
        return run;
    }
}
