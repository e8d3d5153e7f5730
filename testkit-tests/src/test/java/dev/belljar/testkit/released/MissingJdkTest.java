package dev.belljar.testkit.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.StartedJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Asks the scripts of CI for a JDK that no machine has. Their path holds no real installer, and no Maven. */
@DisabledOnOs(OS.WINDOWS)
class MissingJdkTest {

    @TempDir
    Path home;

    private Path tools;

    @BeforeEach
    void offerOnlyBasicTools() throws IOException {
        tools = Files.createDirectory(home.resolve("bin"));
        for (String name : List.of("bash", "grep", "dirname", "mv")) {
            Files.createSymbolicLink(tools.resolve(name), onPath(name));
        }
    }

    @Test
    void failsTheStepIfNoInstallerHasIt() throws Exception {
        script(tools.resolve("apt-get"), "exit 100");
        script(tools.resolve("micromamba"), "exit 1");

        assertThat(run(1, "../.ci/test-on", "testkit-tests", "6.1.3", "999", "any()"))
                .last()
                .isEqualTo("Found no JDK 999, and could install none with apt-get or micromamba."
                        + " Install one, and set JAVA999_HOME to its folder.");
    }

    @Test
    void installsItOnceWhereOnlyTheSecondInstallerHasIt() throws Exception {
        offerPackageOf("999.0.1");
        String java = home.resolve(".cache/belljar/jdk-999/lib/jvm/bin/java").toString();

        assertThat(run(0, "../.ci/jdk", "999")).startsWith("Installing JDK 999").endsWith(java);
        assertThat(run(0, "../.ci/jdk", "999")).containsExactly(java);
    }

    @Test
    void failsIfTheInstallerDeliversAnotherVersion() throws Exception {
        offerPackageOf("9990.1");

        assertThat(run(1, "../.ci/jdk", "999")).last().asString().startsWith("Found no JDK 999,");
    }

    private void offerPackageOf(String version) throws IOException {
        Path jdk = home.resolve("package/lib/jvm");
        script(Files.createDirectories(jdk.resolve("bin")).resolve("java"), "exit");
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        Files.createDirectories(home.resolve(".cache/belljar"));
        script(tools.resolve("apt-get"), "exit 100");
        script(tools.resolve("micromamba"), "while [[ $1 != --prefix ]]; do shift || exit; done; mv ~/package \"$2\"");
    }

    private List<String> run(int status, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().put("PATH", tools.toString());
        builder.environment().put("HOME", home.toString());
        try (StartedJvm script = new StartedJvm(builder)) {
            return script.finish(status);
        }
    }

    private static void script(Path file, String body) throws IOException {
        Files.writeString(file, "#!/usr/bin/env bash\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private static Path onPath(String name) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("The path has no " + name));
    }
}
