package dev.belljar.order.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.fork.ClassPath;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.platform.launcher.Launcher;

class ProjectCodeTest {

    @Test
    void theProjectsEntriesAreFoldersAndJarsWithTestsButNeverBelljar() {
        List<String> entries = Stream.of(ProjectCode.class, ProjectCodeTest.class, Test.class, Launcher.class)
                .map(ProjectCodeTest::entryOf)
                .toList();

        ProjectCode project = ProjectCode.find(entries, List.of(Test.class.getName()));

        assertThat(project.paths()).containsExactly(entryOf(ProjectCodeTest.class), entryOf(Test.class));
        assertThat(project.packages()).containsExactly("org.junit.");
    }

    private static String entryOf(Class<?> type) {
        return ClassPath.entryOf(type).orElseThrow();
    }
}
