package dev.belljar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BuildToolTest {

    private static final List<BuildTool.Selector> TOTALS =
            List.of(new BuildTool.Selector("shop.InvoiceTest$Due", "totals"));
    private static final Map<String, String> SEED = Map.of("belljar.seed", "-7");

    @TempDir
    Path project;

    @Test
    void eachToolHasItsCommand() {
        assertThat(BuildTool.MAVEN.command(TOTALS, SEED, project, false))
                .isEqualTo("mvn test -Dtest='InvoiceTest$Due#totals' -Dbelljar.seed=-7");
        assertThat(BuildTool.MAVEN.command(TOTALS, SEED, project, true))
                .isEqualTo("mvn test -Dtest=\"InvoiceTest$Due#totals\" -Dbelljar.seed=-7");
        assertThat(BuildTool.GRADLE.command(TOTALS, SEED, project, false))
                .isEqualTo("BELLJAR_SEED=-7 ./gradlew test --tests 'shop.InvoiceTest$Due.totals'");
        assertThat(BuildTool.GRADLE.command(TOTALS, SEED, project, true))
                .isEqualTo("set \"BELLJAR_SEED=-7\" && gradlew test --tests \"shop.InvoiceTest$Due.totals\"");
        assertThat(BuildTool.OTHER.command(TOTALS, SEED, project, false)).isEqualTo("-Dbelljar.seed=-7");
    }

    @Test
    void anIntegrationTestGoesToFailsafe() {
        assertThat(BuildTool.MAVEN.command(
                        List.of(new BuildTool.Selector("shop.CartIT", null)), Map.of(), project, false))
                .isEqualTo("mvn verify -Dit.test='CartIT'");
    }

    @Test
    void inAModuleTheOtherModulesMayHaveNoSuchTest() throws IOException {
        Files.createFile(project.resolve("pom.xml"));

        assertThat(BuildTool.MAVEN.command(TOTALS, Map.of(), project.resolve("libs/core"), false))
                .endsWith(" -Dsurefire.failIfNoSpecifiedTests=false");
    }

    @Test
    void aMethodNameCannotChangeTheFilter() {
        assertThat(BuildTool.MAVEN.command(List.of(new BuildTool.Selector("A", "a, b + c!")), Map.of(), project, false))
                .isEqualTo("mvn test -Dtest='A#a? b ? c?'");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShellPassesAnyValueOnAsText() throws IOException {
        Random random = new Random(1);
        String letters = "a '\"$`\\!*;&|<>(){}[]~#";
        Map<String, String> settings = new TreeMap<>();
        for (int i = 0; i < 300; i++) {
            settings.put(
                    "k" + i,
                    random.ints(1 + random.nextInt(5), 0, letters.length())
                            .mapToObj(at -> letters.substring(at, at + 1))
                            .collect(Collectors.joining()));
        }

        Process shell = new ProcessBuilder(
                        "sh", "-c", "printf '%s\\n' " + BuildTool.OTHER.command(TOTALS, settings, project, false))
                .directory(project.toFile())
                .start();

        assertThat(shell.inputReader().lines())
                .containsExactlyElementsOf(
                        settings.entrySet().stream().map(entry -> "-D" + entry).toList());
    }
}
