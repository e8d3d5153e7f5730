package dev.belljar.internal.build;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gradle's {@code Test} task. */
final class Gradle implements BuildTool {

    static final String WORKER = "org.gradle.test.worker";

    /** It is {@code <build folder>/tmp/<task>/work}, and all that a worker is told of its task. */
    static final String TEMP_FOLDER = "org.gradle.internal.worker.tmpdir";

    private static final Set<String> PASSED_ON =
            Set.of("file.encoding", "user.language", "user.country", "java.io.tmpdir");

    private final Host host;
    private final Optional<Path> buildFolder;
    private final String task;

    Gradle(Host host) {
        this.host = host;
        Optional<Path> ofTask = host.property(TEMP_FOLDER)
                .flatMap(host::path)
                .filter(folder -> folder.endsWith("work"))
                .map(Path::getParent)
                .filter(folder ->
                        folder.getParent() != null && folder.getParent().endsWith("tmp"));
        buildFolder = ofTask.map(Path::getParent).map(Path::getParent);
        task = ofTask.map(Path::getFileName).map(Path::toString).orElse("test");
    }

    static boolean started(Host host) {
        return host.property(WORKER).isPresent();
    }

    @Override
    public String replayCommand(List<TestSelector> tests, Map<String, String> settings) {
        return new GradleCommand(host.shell(), project(), task).running(tests, settings);
    }

    @Override
    public Path startFolder() {
        return new GradleCommand(host.shell(), project(), task).root();
    }

    @Override
    public boolean runsTestsElsewhere() {
        GradleScripts scripts = new GradleScripts(project());
        return scripts.settings().contains("include") || scripts.mention(List.of("maxParallelForks", "forkEvery"));
    }

    /** A worker cannot tell these from what its build has asked for, so the build's scripts have to. */
    @Override
    public boolean passesOnByItself(String property) {
        return PASSED_ON.contains(property)
                && !new GradleScripts(project())
                        .mention(
                                property.equals("file.encoding")
                                        ? List.of(property, "defaultCharacterEncoding")
                                        : List.of(property));
    }

    @Override
    public Shows shows() {
        return Shows.NAMES;
    }

    @Override
    public boolean showsProcessError() {
        return true;
    }

    @Override
    public Path outputFolder() {
        return host.directory().resolve("build");
    }

    @Override
    public Optional<Path> reportsFolder() {
        return buildFolder.map(folder -> folder.resolve("test-results").resolve(task));
    }

    @Override
    public String processId() {
        return Jvm.parentOrCurrent().id();
    }

    /** The task creates its folder of binary results before it starts a worker, and changes it next when all have ended. */
    @Override
    public BuildId buildId() {
        String taskId = buildFolder.orElse(host.directory()) + ":" + task;
        return BuildId.of(
                processId(),
                taskId,
                reportsFolder()
                        .map(folder -> folder.resolve("binary").toFile())
                        .filter(Gradle::isBeingWritten)
                        .map(folder -> taskId + "@" + folder.lastModified()));
    }

    @Override
    public String oneJvmAdvice() {
        return "Run it with maxParallelForks = 1 and forkEvery = 0.";
    }

    /** The daemon also keeps compilers and other workers, which are idle or write into the build folder. */
    @Override
    public boolean sharesWorkingDirectory() {
        return Jvm.parentOrCurrent()
                .othersInThisDirectory()
                .anyMatch(jvm -> jvm.arguments()
                        .map(arguments -> arguments.stream().anyMatch(each -> each.contains("Gradle Test Executor")))
                        .orElse(true));
    }

    /** A build may have moved its build folder or the tests' working directory, but rarely both. */
    private Path project() {
        return buildFolder
                .filter(folder -> folder.endsWith("build"))
                .map(Path::getParent)
                .orElse(host.directory());
    }

    /** A folder that an earlier build has left must not make all later ones look like one. */
    private static boolean isBeingWritten(File results) {
        String[] names = results.list();
        return names != null && names.length > 0 && Stream.of(names).noneMatch(name -> name.matches("results.*\\.bin"));
    }
}
