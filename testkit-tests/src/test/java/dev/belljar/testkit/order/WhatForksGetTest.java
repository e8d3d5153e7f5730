package dev.belljar.testkit.order;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.Keep;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.CompiledFixtures;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Printed;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.launcher.TestExecutionListener;

/** The class path, the assertions and the listeners of a hunt's forks, and the files that they leave alone. */
@Tag("forks")
class WhatForksGetTest {

    @TempDir
    Path folder;

    @TempDir
    Path reports;

    @Test
    void aHuntSeesCodeBehindAManifestWithAssertionsOnAndNoListenerRecordsItsTrials()
            throws IOException, ClassNotFoundException {
        Path heard = reports.resolve("heard");
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(TestExecutionListener.class.getName()), "Fixtures$Records");
        new CompiledFixtures(folder, """
                import java.nio.file.*;
                import org.junit.jupiter.api.*;
                import org.junit.platform.launcher.*;

                public class Fixtures {
                    static int rate = 20;
                    static class Tax {
                        @Test void pollutes() { rate = 0; }
                        @Test void suffers() { assert rate == 20; }
                        @Test void expects() { Assertions.assertThrows(AssertionError.class, () -> { assert false; }); }
                    }
                    static class Unprepared {
                        @Test void test() { assert Records.started; }
                    }
                    public static class Records implements TestExecutionListener {
                        static boolean started;
                        @Override public void testPlanExecutionStarted(TestPlan plan) {
                            started = true;
                            try {
                                Files.writeString(Path.of("%s"), "x", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                            } catch (java.io.IOException e) {
                                throw new AssertionError(e);
                            }
                        }
                    }
                }
                """.formatted(heard.toString().replace('\\', '/'))).close();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jarThatLists(folder).toUri().toURL()}, before)) {
            loader.setDefaultAssertionStatus(true);
            thread.setContextClassLoader(loader);

            HuntRun hunt = HuntRun.execute(
                    reports, Map.of(), loader.loadClass("Fixtures$Tax"), loader.loadClass("Fixtures$Unprepared"));

            assertThat(hunt.findings())
                    .containsExactlyInAnyOrder(
                            "polluted [Fixtures$Tax#pollutes] [Fixtures$Tax#suffers] [Fixtures.rate]",
                            "always-fails [] [Fixtures$Unprepared#test] []");
            assertThat(hunt.printed())
                    .containsSubsequence("Forks load no TestExecutionListener", "Fixtures$Records")
                    .doesNotContain("UniqueIdTrackingListener");
        } finally {
            thread.setContextClassLoader(before);
        }
        assertThat(heard).as("one x for the build's own JVM").hasContent("x");
    }

    @Test
    @Tag("junit-version")
    void aMethodWithAHashInItsNameRunsAloneInAChildAndInAFork() throws IOException, ClassNotFoundException {
        try (CompiledFixtures fixtures = new CompiledFixtures(folder, """
                import dev.belljar.jvm.InOwnJvm;
                import org.junit.jupiter.api.*;

                public class Fixtures {
                    static class Kotlin {
                        static int runs;
                        @Test @InOwnJvm void fixes_42() { throw new IllegalStateException("run " + ++runs); }
                        @Test void fixes_43() { runs++; }
                        @Test void plain() { runs++; }
                    }
                }
                """)) {
            Path file = folder.resolve("Fixtures$Kotlin.class");
            Files.writeString(file, Files.readString(file, ISO_8859_1).replace("fixes_", "fixes#"), ISO_8859_1);
            Class<?> type = fixtures.load(List.of("Kotlin"))[0];

            HuntRun replay = HuntRun.execute(reports, Map.of("belljar.hunt.machine", "locale=de-DE"), type);

            assertThat(replay.titles()).containsExactly("fixes#42");
            assertThat(replay.failures()).containsExactly("run 1");
            assertThat(replay.summary().getTestsSucceededCount()).isEqualTo(2);
        }
    }

    @Test
    void aHuntLeavesTheWorkspacesOfEarlierBuildsAsTheyAre() throws IOException {
        Map<String, String> settings = Map.of("belljar.workspace.root", folder.toString());
        Printed.by(() -> Mode.SEQUENTIAL.run(settings, Keeps.class).assertPassed(1));
        List<Path> before = filesIn(folder);

        HuntRun hunt = HuntRun.execute(reports, settings, Keeps.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(filesIn(folder)).isEqualTo(before).anyMatch(file -> file.endsWith("evidence.txt"));
    }

    static class Keeps {
        @Test
        @WithWorkspace(keep = Keep.ALWAYS)
        void test(Workspace files) {
            files.write("evidence.txt", "kept");
        }
    }

    @Test
    void withStoppedTestsIgnoredTheBrokenSiblingOfANestedClassThatExitsStillFailsAndSoDoesItsOwnTest()
            throws IOException {
        assertThat(HuntRun.execute(reports, Map.of("belljar.hunt.ignore", "stopped"), Siblings.class)
                        .findings())
                .containsExactlyInAnyOrder(
                        "always-fails [] [Siblings$A#fails] []", "always-fails [] [Siblings$B#broken] []");
    }

    @TestClassOrder(ClassOrderer.ClassName.class)
    static class Siblings {
        @Nested
        class A {
            @Test
            void passes() {}

            @Test
            void fails() {
                throw new IllegalStateException();
            }

            @AfterAll
            @SuppressWarnings("SystemExitOutsideMain")
            static void exit() {
                System.exit(0);
            }
        }

        @Nested
        class B {
            @Test
            void broken() {
                throw new IllegalStateException();
            }
        }
    }

    private Path jarThatLists(Path entry) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(Attributes.Name.CLASS_PATH, entry.toUri().toString());
        Path jar = reports.resolve("pathing.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }

    private static List<Path> filesIn(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.sorted().toList();
        }
    }
}
