package dev.belljar.manual;

import static dev.belljar.manual.Repository.README;
import static dev.belljar.manual.Repository.blocksOf;
import static dev.belljar.manual.Repository.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.Deterministic;
import dev.belljar.files.Workspace;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** Does what a reader does: pastes a page's first example into a project that has only JUnit and Belljar. */
@Deterministic
@Isolated("it starts a launcher of its own")
class PastedExampleTest {

    /** Consumer projects compile the examples of recipes.md and compatibility.md, and architecture.md is not for users. */
    static Stream<Named<String>> firstExamples() {
        return Repository.pages()
                .filter(page -> !List.of("recipes.md", "compatibility.md", "architecture.md")
                        .contains(page.getName()))
                .flatMap(page ->
                        blocksOf(page.getPayload(), "java").limit(1).map(code -> Named.of(page.getName(), code)));
    }

    @ParameterizedTest
    @MethodSource("firstExamples")
    void compilesAsItStands(String example, Workspace project) throws Exception {
        assertThat(compile(example, project)).isEmpty();
    }

    @Test
    void failsAsTheReadmeShowsAfterTheChangeThatItSuggests(Workspace project) throws Exception {
        String example = blocksOf(README, "java").findFirst().orElseThrow();
        assertThat(read(README)).contains("change `ofMinutes` to `ofSeconds`");
        assertThat(compile(example.replace("ofMinutes", "ofSeconds"), project)).isEmpty();

        Throwable failure = failureOf("ReceiptTest", project);

        assertThat(failure.getSuppressed()).hasSize(1);
        assertThat(comparable(blocksOf(README, "").findFirst().orElseThrow()))
                .isEqualTo(comparable(failure + "\n…\nSuppressed: " + failure.getSuppressed()[0]));
    }

    /** Leaves out the seed, the run's folder, and the parts of the replay command that depend on the build. */
    private static String comparable(String output) {
        return Repository.unindented(output)
                .replaceAll("seed=-?\\d+", "seed=N")
                .replaceAll("file:\\S*/run-\\d+", "RUN")
                .replaceAll("(?m)^(replay +).*(-Dbelljar\\.seed)", "$1$2");
    }

    private static Throwable failureOf(String testClass, Workspace project) throws Exception {
        var results = new SummaryGeneratingListener();
        URL[] classes = {project.root().toUri().toURL()};
        try (var loader = new URLClassLoader(classes, PastedExampleTest.class.getClassLoader())) {
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(selectClass(loader.loadClass(testClass)))
                                    .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                                    .configurationParameter("belljar.seed", "random")
                                    .configurationParameter(
                                            "belljar.workspace.root",
                                            project.resolve("kept").toString())
                                    .build(),
                            results);
        }
        assertThat(results.getSummary().getFailures()).hasSize(1);
        return results.getSummary().getFailures().get(0).getException();
    }

    /** Returns the compiler's complaints. */
    private static String compile(String source, Workspace project) throws Exception {
        List<String> classPath = new ArrayList<>();
        for (Class<?> type :
                List.of(Deterministic.class, Test.class, ParameterizedTest.class, Testable.class, API.class)) {
            classPath.add(Path.of(type.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString());
        }
        var messages = new StringWriter();
        var out = new PrintWriter(messages, true);
        String file = project.write("Pasted.java", source).toString();
        ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        out,
                        out,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        file);
        return messages.toString();
    }
}
