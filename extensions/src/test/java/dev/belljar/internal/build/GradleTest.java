package dev.belljar.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class GradleTest extends Projects {

    private static final String TESTS = " --rerun --tests 'shop.InvoiceTest$Due.totals'";

    @Test
    void aReplayForcesTheTaskOfTheRootProjectAloneToRun() throws IOException {
        assertThat(worker("", "test").replayCommand(TOTALS, SEED)).isEqualTo("BELLJAR_SEED=-7 gradle :test" + TESTS);

        script("gradlew");
        assertThat(worker("", "test").replayCommand(TOTALS, SEED)).isEqualTo("BELLJAR_SEED=-7 ./gradlew :test" + TESTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"include 'libs:core'", "rootProject.name = \"shop\"\r\ninclude(\":app\", \":libs:core:api\")"})
    void aSubprojectsTaskGoesByItsPath(String settings) throws IOException {
        write("settings.gradle", settings);

        assertThat(worker("libs/core", "integrationTest").replayCommand(TOTALS, Map.of()))
                .isEqualTo("gradle :libs:core:integrationTest" + TESTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "include(\"core\")\nproject(\":core\").projectDir = file(\"libs/core\")",
                "include(\"libs:core\")\nproject(\":libs:core\").name = \"shop-core\"",
                "file(\"libs\").list().forEach { include(\"libs:$it\") }"
            })
    void whereThePathIsNotPlainTheFolderKeepsSiblingsOut(String settings) throws IOException {
        write("settings.gradle.kts", settings);

        assertThat(worker("libs/core", "test").replayCommand(TOTALS, Map.of()))
                .isEqualTo("gradle -p libs/core test" + TESTS);
    }

    @Test
    void anIncludedBuildIsReachedFromTheWrapper() throws IOException {
        script("gradlew");
        write("my tools/settings.gradle", "include 'core'");

        assertThat(worker("my tools/core", "test").replayCommand(TOTALS, Map.of()))
                .isEqualTo("./gradlew -p 'my tools' :core:test" + TESTS);
    }

    @Test
    void theProjectIsFoundIfEitherItsBuildFolderOrItsWorkingDirectoryHasMoved() throws IOException {
        write("settings.gradle", "include 'core'");

        assertThat(List.of(
                        worker(root, root.resolve("core/build/tmp/it/work"), Shell.POSIX),
                        worker(root.resolve("core"), root.resolve("out/core/tmp/it/work"), Shell.POSIX)))
                .allSatisfy(gradle ->
                        assertThat(gradle.replayCommand(TOTALS, Map.of())).isEqualTo("gradle :core:it" + TESTS));
    }

    @Test
    void aSettingThatNobodyReadsFromTheEnvironmentIsLeftOut() {
        assertThat(worker("", "test")
                        .replayCommand(TOTALS, Map.of("junit.jupiter.execution.parallel.enabled", "false")))
                .startsWith("gradle ");
    }

    @Test
    void onWindowsTheVariablesLiveInAShellOfTheirOwn() throws IOException {
        write("gradlew.bat", "");
        write("settings.gradle", "");

        assertThat(worker(root, root.resolve("build/tmp/test/work"), Shell.WINDOWS)
                        .replayCommand(TOTALS, SEED))
                .isEqualTo(
                        "cmd /c \"set BELLJAR_SEED=-7&& .\\gradlew :test --rerun --tests shop.InvoiceTest*Due.totals\"");
        assertThat(worker(root, root.resolve("my core/build/tmp/test/work"), Shell.WINDOWS)
                        .replayCommand(TOTALS, Map.of()))
                .isEqualTo("cmd /c \"cd my core&& ..\\gradlew test --rerun --tests shop.InvoiceTest*Due.totals\"");
    }

    @Test
    void theWorkersOfOneExecutionOfATaskAreOneBuild() throws IOException {
        Path results = write("build/test-results/test/binary/output.bin", "").getParent();
        BuildId first = worker("", "test").buildId();
        assertThat(worker("", "test").buildId()).isEqualTo(first);

        Files.setLastModifiedTime(results, FileTime.fromMillis(1_000));
        BuildId later = worker("", "test").buildId();
        assertThat(later.build()).isNotEqualTo(first.build());
        assertThat(later.mayShareBuildWith(first)).isFalse();
        assertThat(later.mayShareBuildWith(worker("core", "test").buildId())).isTrue();
        assertThat(BuildId.atEndOf("marker-" + later.text())).contains(later);
    }

    @Test
    void theResultsOfAFinishedTaskIdentifyNoBuild() throws IOException {
        write("build/test-results/test/binary/results.bin", "");

        assertThat(worker("", "test").buildId()).isNotEqualTo(worker("", "test").buildId());
    }

    @Test
    void aLocaleOrCharsetIsGradlesOwnUnlessAScriptOfTheBuildNamesIt() throws IOException {
        write("settings.gradle", "include 'core'");
        write("gradle.properties", "# org.gradle.jvmargs=-Duser.country=US");
        write("core/build.gradle.kts", "tasks.test { defaultCharacterEncoding = \"UTF-8\" }");
        write("build.gradle", "allprojects { test { jvmArgs '-Duser.language=en' } }");

        assertThat(Stream.of("file.encoding", "user.language", "user.country", "user.timezone")
                        .filter(worker("core", "test")::passesOnByItself))
                .containsExactly("user.country");
    }

    @Test
    void aReplayWithoutTestsRunsAll() {
        assertThat(worker("", "test").replayCommand(List.of(), SEED)).isEqualTo("BELLJAR_SEED=-7 gradle :test --rerun");
    }

    private Gradle worker(String project, String task) {
        Path folder = root.resolve(project);
        return worker(folder, folder.resolve("build/tmp/" + task + "/work"), Shell.POSIX);
    }

    private static Gradle worker(Path directory, Path temp, Shell shell) {
        return new Gradle(new Host(Map.of(Gradle.TEMP_FOLDER, temp.toString()), directory, shell));
    }
}
