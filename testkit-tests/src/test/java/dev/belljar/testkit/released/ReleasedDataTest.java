package dev.belljar.testkit.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.belljar.testkit.builds.TestJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build's jar to what each release has written: it writes the same, and goes on with what users have kept. */
@Tag("forks")
@EnabledOnOs(OS.LINUX)
class ReleasedDataTest {

    private static final String RELEASES = "dev.belljar.testkit.released.Release#all";
    private static final Pattern SETTING = Pattern.compile("-D(belljar[\\w.]+)=(?:'([^']*)'|(\\S*))");

    @TempDir
    Path scratch;

    private Recorder current;
    private Path project;

    @BeforeEach
    void createProject() throws IOException {
        current = new Recorder(scratch, null);
        project = current.newProject();
    }

    @ParameterizedTest
    @EnumSource
    void aReportKeepsAllThatEachReleaseWroteIntoIt(Report report) throws Exception {
        List<Release> releases = Release.all().stream()
                .filter(release -> release.reports().contains(report))
                .toList();
        JsonObject written = StoredJson.read(current.write(report, project, releases.get(releases.size() - 1)));

        for (Release release : releases) {
            assertThat(StoredJson.losses(StoredJson.read(release.fileOf(report)), written))
                    .as("lost since %s of %s", report.storedName, release)
                    .isEmpty();
        }
    }

    @Test
    void aJarThatWritesNothingFails() throws Exception {
        Path empty = scratch.resolve("empty.jar");
        new JarOutputStream(Files.newOutputStream(empty)).close();

        assertThatThrownBy(() -> new Recorder(scratch, empty)
                        .write(Report.MACHINE_HUNT, project, Release.all().get(0)))
                .hasMessageStartingWith("The jar wrote no target/belljar/hunt.json.");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theReplayOfEachStoredFindingFailsAsItSays(Release release) throws Exception {
        List<JsonObject> findings = findingsOf(release);

        assertThat(findings).isNotEmpty();
        for (JsonObject finding : findings) {
            TestJvm jvm = current.jvmIn(project);
            SETTING.matcher(finding.get("replay").getAsString())
                    .results()
                    .forEach(each -> jvm.with(each.group(1), each.group(2) != null ? each.group(2) : each.group(3)));
            String[] victim =
                    finding.getAsJsonArray("victims").get(0).getAsString().split("#", -1);

            assertThat(jvm.run(Class.forName(victim[0])))
                    .containsPattern("(?m)^" + victim[1] + "(\\(\\))? FAILED$")
                    .contains(finding.has("failure") ? finding.get("failure").getAsString() : "AssertionFailedError");
        }
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aLeakReportKeepsTheEntriesThatAReleaseAddedInTheSameBuild(Release release) throws Exception {
        TestJvm jvm = current.jvmIn(project).with("belljar.leaks", "report");
        jvm.run(Shop.MoreLeaks.class);
        Path shared = project.resolve(Recorder.LEAKS_OF_BUILD);
        String thisBuild = Files.readString(shared).replaceFirst("(?s)\t.*", "");
        Files.writeString(shared, Files.readString(release.leaksOfBuild()).replaceAll("(?m)^[^\t]+", thisBuild));

        jvm.run(Shop.MoreLeaks.class);

        Path report = project.resolve(Report.LEAKS.written);
        assertThat(StoredJson.losses(StoredJson.read(release.fileOf(Report.LEAKS)), StoredJson.read(report)))
                .isEmpty();
        assertThat(report).content().contains("$MoreLeaks#sets");
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keptWorkspacesStayWholeUntilThreeLaterBuildsHaveKeptTheirs(Release release) throws Exception {
        Path kept = project.resolve(Recorder.KEPT);
        Recorder.copyTree(release.workspaces(), kept);
        Map<Path, String> stored = filesIn(kept);

        current.keepWorkspace(project);
        assertThat(kept.toFile().list()).containsExactlyInAnyOrder("run-1", "run-2", "run-3");
        assertThat(filesIn(kept)).containsAllEntriesOf(stored);
        assertThat(kept.resolve("run-3/writes-1/receipts/value.txt"))
                .hasSameTextualContentAs(kept.resolve("run-1/writes-1/receipts/value.txt"));

        current.keepWorkspace(project);
        assertThat(kept.toFile().list()).containsExactlyInAnyOrder("run-2", "run-3", "run-4");
        stored.keySet().removeIf(file -> file.startsWith("run-1"));
        assertThat(filesIn(kept)).containsAllEntriesOf(stored);
    }

    private static List<JsonObject> findingsOf(Release release) throws IOException {
        List<JsonObject> findings = new ArrayList<>();
        for (Report report : release.reports()) {
            JsonObject stored = StoredJson.read(release.fileOf(report));
            if (stored.has("findings")) {
                stored.getAsJsonArray("findings").forEach(each -> findings.add(each.getAsJsonObject()));
            }
        }
        return findings;
    }

    private static Map<Path, String> filesIn(Path root) throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(root)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file), Files.readString(file));
            }
        }
        return files;
    }
}
