package dev.belljar.testkit.released;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.builds.TestJvm;
import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Has a jar write its files. Each build gets a new project, so no file can be left from another jar. */
final class Recorder {

    static final String LEAKS_OF_BUILD = "target/belljar/.leaks-of-build";
    static final String KEPT = "kept";

    private final Path scratch;
    private final Path jar;

    /** With null for the jar, it is the one that was built. */
    Recorder(Path scratch, Path jar) {
        this.scratch = scratch;
        this.jar = jar;
    }

    /** Takes a release's version, its jar, the folder to fill and an empty one for scratch. {@code scripts/record-release} calls it. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Release release = new Release(Version.parse(arguments[0]), Path.of(arguments[2]));
        Recorder recorder = new Recorder(Path.of(arguments[3]), Path.of(arguments[1]));
        for (Report report : release.reports()) {
            Path project = recorder.newProject();
            Files.copy(recorder.write(report, project, release), release.fileOf(report));
            if (report == Report.LEAKS) {
                Files.copy(project.resolve(LEAKS_OF_BUILD), release.leaksOfBuild());
            }
        }
        Path project = recorder.newProject();
        recorder.keepWorkspace(project);
        recorder.keepWorkspace(project);
        copyTree(project.resolve(KEPT), release.workspaces());
    }

    Path newProject() throws IOException {
        return Files.createTempDirectory(scratch, "project");
    }

    /** With Surefire's property, replay commands are Maven's, and the JVMs of one parent are one build to the leak report. */
    TestJvm jvmIn(Path project) {
        TestJvm jvm = new TestJvm(project).onKnownMachine().with("surefire.test.class.path", "");
        return jar == null ? jvm : jvm.withBelljar(jar);
    }

    /** Returns the report as written, with the settings that this release has. */
    Path write(Report report, Path project, Release release) throws IOException, InterruptedException {
        String console = report.build(jvmIn(project)
                .with(SettingEffects.LIST, Release.STORE.resolve("settings.txt").toString())
                .with(SettingEffects.RELEASE, release.toString()));
        Path file = project.resolve(report.written);
        assertThat(file)
                .withFailMessage("The jar wrote no %s. The build printed:%n%s", report.written, console)
                .isRegularFile();
        return file;
    }

    /** Runs a build that fails, and keeps its workspace. */
    void keepWorkspace(Path project) throws IOException, InterruptedException {
        assertThat(jvmIn(project).withVariable("BELLJAR_WORKSPACE_ROOT", KEPT).run(Shop.Receipt.class))
                .contains("(kept)");
    }

    static void copyTree(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.sorted().toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
    }
}
