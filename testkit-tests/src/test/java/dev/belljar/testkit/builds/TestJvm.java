package dev.belljar.testkit.builds;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.testkit.StartedJvm;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs fixtures as the outermost tests of a JVM, which a launcher inside a test cannot. It imitates a build tool by its system
 * properties and by what it shows, and the calling JVM stands for the tool's own process.
 */
public final class TestJvm {

    private static final String REPORTS = "fixture.reports";
    private static final String UTF_8_OPTION = "-Dfile.encoding=UTF-8";

    private final Path project;
    private final List<String> options = new ArrayList<>(List.of(UTF_8_OPTION));
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> classPath =
            new ArrayList<>(List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1)));
    private int status;

    public TestJvm(Path project) {
        this.project = project;
    }

    /** Like Gradle with its default logging, it swallows the tests' output and shows no failure's message. */
    public static TestJvm ofGradle(Path project, String task) throws IOException {
        Path results = Files.createDirectories(project.resolve("build/test-results/" + task + "/binary"));
        Files.writeString(results.resolve("output.bin"), "");
        return new TestJvm(project)
                .with("org.gradle.test.worker", "1")
                .with(
                        "org.gradle.internal.worker.tmpdir",
                        project.resolve("build/tmp/" + task + "/work").toString())
                .with("worker.name", "Gradle Test Executor 1");
    }

    public static void main(String[] classes) {
        PrintStream console = System.out;
        boolean gradle = System.getProperty("org.gradle.test.worker") != null;
        if (gradle) {
            System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, UTF_8));
            System.setErr(System.out);
        }
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(Stream.of(classes)
                                        .map(DiscoverySelectors::selectClass)
                                        .toList())
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void testPlanExecutionStarted(TestPlan plan) {
                                new File(System.getProperty(REPORTS, ".")).mkdir();
                            }

                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                if (test.isTest() || result.getThrowable().isPresent()) {
                                    console.println(test.getDisplayName() + " " + result.getStatus());
                                }
                                result.getThrowable()
                                        .filter(failure -> !gradle)
                                        .ifPresent(failure -> failure.printStackTrace(console));
                            }
                        });
    }

    public TestJvm with(String key, String value) {
        return withOption("-D" + key + "=" + value);
    }

    public TestJvm withOption(String option) {
        options.add(option);
        return this;
    }

    public TestJvm withVariable(String name, String value) {
        environment.put(name, value);
        return this;
    }

    /** Gives the JVM the defaults of one and the same machine, in a way that is not the build's doing. The options change them. */
    public TestJvm onKnownMachine(String... changes) {
        options.remove(UTF_8_OPTION);
        return withVariable("LC_ALL", "C.UTF-8")
                .withVariable(
                        "JAVA_TOOL_OPTIONS",
                        "-Duser.language=en -Duser.country=US -Duser.timezone=UTC -XX:ActiveProcessorCount=2 "
                                + UTF_8_OPTION + " " + String.join(" ", changes));
    }

    /** Has a listener create the folder once the tests are about to run, as the console launcher's does. */
    TestJvm withReportsFolder(String name) {
        return with(REPORTS, name);
    }

    TestJvm withoutEngines() {
        classPath.removeIf(entry -> entry.matches(".*junit-(jupiter|vintage|platform-suite)-engine-[\\d.]+\\.jar"));
        return this;
    }

    /** Puts another Belljar in the place of the one that was built. */
    public TestJvm withBelljar(Path jar) {
        if (!classPath.removeIf(entry -> entry.matches(".*(extensions.target.classes|belljar-[\\d.]+\\.jar)"))) {
            throw new IllegalStateException("Cannot tell which entry is Belljar in " + classPath);
        }
        classPath.add(jar.toString());
        return this;
    }

    TestJvm expectingStatus(int expected) {
        status = expected;
        return this;
    }

    /** Returns what reached the console, without the fixtures' enclosing classes. */
    public String run(Class<?>... fixtures) throws IOException, InterruptedException {
        try (StartedJvm jvm = start(fixtures)) {
            return String.join("\n", jvm.finish(status))
                    .replaceAll("(dev\\.belljar\\.testkit\\.builds\\.)?\\w+Test\\$", "");
        }
    }

    StartedJvm start(Class<?>... fixtures) throws IOException {
        List<String> command = new ArrayList<>(StartedJvm.quickJava());
        command.addAll(options);
        command.add(TestJvm.class.getName());
        Stream.of(fixtures).map(Class::getName).forEach(command::add);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(project.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("BELLJAR_"));
        builder.environment().putAll(environment);
        // Linux tells the arguments of a short command only.
        builder.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath));
        return new StartedJvm(builder);
    }
}
