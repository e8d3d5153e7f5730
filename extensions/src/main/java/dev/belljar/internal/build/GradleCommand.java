package dev.belljar.internal.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Writes the Gradle command that runs some tests again, to be pasted in the root folder of the build. */
record GradleCommand(Shell shell, Path project, String task) {

    private static final Pattern MOVES_PROJECTS = Pattern.compile("[pP]rojectDir|(?<!rootProject)\\.name\\s*=|setName");

    /** Where Gradle is to start, and the task's name from there. */
    private record Target(Path folder, String task) {}

    /** Settings go into the environment, because Gradle does not forward -D. That is no input of the task, hence --rerun. */
    String running(List<TestSelector> tests, Map<String, String> wanted) {
        // Only Belljar reads the environment.
        Map<String, String> settings = new TreeMap<>(wanted);
        settings.keySet().removeIf(key -> !key.startsWith("belljar."));
        Target target = target();
        return shell == Shell.WINDOWS
                ? forWindows(tests, settings, target, root(), wrapper())
                : forPosix(tests, settings, target, root(), wrapper());
    }

    Path root() {
        return wrapper().or(this::rootProject).orElse(project);
    }

    private Optional<Path> wrapper() {
        return Host.nearestWith(project, shell == Shell.WINDOWS ? "gradlew.bat" : "gradlew");
    }

    private String forPosix(
            List<TestSelector> tests, Map<String, String> settings, Target target, Path root, Optional<Path> wrapper) {
        List<String> words = new ArrayList<>();
        settings.forEach((key, value) -> words.add(BuildTool.variableFor(key) + "=" + shell.word(value)));
        words.add(wrapper.map(folder -> shell.script(root, folder, "gradlew")).orElse("gradle"));
        if (!target.folder().equals(root)) {
            words.add("-p " + shell.word(root.relativize(target.folder()).toString()));
        }
        words.add(shell.word(target.task()) + " --rerun");
        tests.forEach(test -> words.add("--tests " + shell.quoted(filter(test).replaceAll("\\p{Cntrl}", "*"))));
        return String.join(" ", words);
    }

    /** In a shell of its own, which the variables do not outlive. No quotes can stand inside its command. */
    private String forWindows(
            List<TestSelector> tests, Map<String, String> settings, Target target, Path root, Optional<Path> wrapper) {
        StringJoiner steps = new StringJoiner("&& ", "cmd /c \"", "\"");
        settings.forEach((key, value) -> steps.add("set " + BuildTool.variableFor(key) + "=" + Shell.inert(value)));
        if (!target.folder().equals(root)) {
            steps.add("cd "
                    + Shell.inert(root.relativize(target.folder()).toString()).replace('/', '\\'));
        }
        StringBuilder gradle = new StringBuilder(wrapper.map(folder -> shell.script(target.folder(), folder, "gradlew"))
                .orElse("gradle"));
        gradle.append(' ').append(Shell.inert(target.task())).append(" --rerun");
        tests.forEach(test -> gradle.append(" --tests ").append(filter(test).replaceAll("[^\\p{L}\\p{N}_.]+", "*")));
        return steps.add(gradle).toString();
    }

    /**
     * A task's full path runs it in one project, but only the settings script knows the path. Where that is not plain, the
     * project's folder serves, which leaves out its siblings but not the projects below it.
     */
    private Target target() {
        Path root = rootProject().orElse(project);
        StringJoiner path = new StringJoiner(":");
        root.relativize(project).forEach(part -> path.add(part.toString()));
        if (root.equals(project)) {
            return new Target(root, ":" + task);
        }
        return includesPlainly(path.toString()) && !path.toString().contains(" ")
                ? new Target(root, ":" + path + ":" + task)
                : new Target(project, task);
    }

    private Optional<Path> rootProject() {
        return new GradleScripts(project).rootProject();
    }

    private boolean includesPlainly(String path) {
        String script = new GradleScripts(project).settings();
        return Pattern.compile("[\"']:?" + Pattern.quote(path) + "[\"':]")
                        .matcher(script)
                        .find()
                && !MOVES_PROJECTS.matcher(script).find();
    }

    private static String filter(TestSelector test) {
        return test.className() + (test.methodName() == null ? "" : "." + test.methodName());
    }
}
