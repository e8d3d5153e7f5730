package dev.belljar.internal.fork;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.belljar.internal.io.TreeDeletion;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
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

    @Test
    @Tag("forks")
    void anAgentMeetsNoArchivedClassWithoutAClassFile() throws Exception {
        assumeTrue(System.getProperty("java.vm.info").contains("sharing"));
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Main.class.getName());
        Path agent = temp.resolve("agent.jar");
        new JarOutputStream(Files.newOutputStream(agent), manifest).close();

        try (ClassDataArchive archive = new ClassDataArchive(temp, 0, true)) {
            Run listing = run(archive, "-javaagent:" + agent);
            Run later = run(archive, "-javaagent:" + agent);

            assertThat(later.loaded()).contains(FROM_ARCHIVE);
            assertThat(later.printed()).isEqualTo(listing.printed());
        }
    }

    public static class Main {
        public static void premain(String options, Instrumentation instrumentation) {
            instrumentation.addTransformer(new ClassFileTransformer() {});
        }

        public static void main(String[] arguments) throws IOException {
            ClassDataArchive.hideInFork();
            // The JDK has no class ready for a handle with these bound values.
            System.out.println(MethodHandles.insertArguments(
                    MethodHandles.empty(MethodType.methodType(void.class, double.class, float.class)), 0, 1.0, 1f));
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
    void hiddenAndVersionedClassesAreKeptOutAndTheTwinHasNeither() throws IOException {
        Path classes = Files.createDirectories(temp.resolve("classes/shop")).getParent();
        Files.createFile(classes.resolve("shop/Cart.class"));
        Files.createFile(classes.resolve("shop/Early.class"));
        List<String> classPath = List.of(
                jarWith("early.jar", "shop/Early.class"),
                classes.toString(),
                jarWith("shop.jar", "shop/Cart.class"),
                jarWith("log.jar", "META-INF/versions/9/log/Filter.class"));

        ArchiveInputs.writeJars(classPath, temp.resolve("jar"), temp.resolve("twin"));

        try (JarFile jar = new JarFile(temp.resolve("jar").toFile());
                JarFile twin = new JarFile(temp.resolve("twin").toFile())) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Class-Path"))
                    .isEqualTo("early.jar shop.jar log.jar");
            assertThat(jar.stream())
                    .map(ZipEntry::getName)
                    .containsExactly(JarFile.MANIFEST_NAME, "log/Filter.class", "shop/Cart.class");
            assertThat(twin.stream()).noneMatch(entry -> jar.getEntry(entry.getName()) != null);
        }
        assertThat(temp.resolve("twin")).hasSize(Files.size(temp.resolve("jar")));
    }

    @Test
    void thereIsNoArchiveIfAJarCannotBeLinked() throws IOException {
        String jar = jarWith("a shop.jar", "shop/Cart.class");

        assertThatThrownBy(() -> ArchiveInputs.writeJars(List.of(jar), temp.resolve("jar"), temp.resolve("twin")))
                .isInstanceOf(IOException.class);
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
