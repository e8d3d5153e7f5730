package dev.belljar.hunt.record;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.internal.build.BuildId;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordFileTest {

    /** As the start of a JVM, it makes all other rows older. */
    private static final long LATER = Long.MAX_VALUE;

    @TempDir
    Path folder;

    @Test
    void theJvmsAndTasksOfABuildShareTheFileAndATasksNextRunReplacesItsOwn() throws IOException {
        RecordFile first = new RecordFile(folder, new BuildId(1, 1, 1), LATER);
        first.write(jvm("first"));
        new RecordFile(folder, new BuildId(1, 1, 1), LATER).write(jvm("second"));
        first.write(jvm("first again"));
        new RecordFile(folder, new BuildId(1, 2, 5), LATER).write(jvm("other task"));
        assertThat(jdks()).containsExactly("second", "first again", "other task");

        new RecordFile(folder, new BuildId(1, 1, 2), LATER).write(jvm("next run"));
        assertThat(jdks()).containsExactly("other task", "next run");

        new RecordFile(folder, new BuildId(2, 1, 1), LATER).write(jvm("next build"));
        assertThat(jdks()).containsExactly("next build");
    }

    @Test
    void jvmsThatRunAtTheSameTimeShareTheFileWhereTheToolDoesNotShowTheirBuild() throws IOException {
        new RecordFile(folder, new BuildId(1, 1, 1), 0).write(jvm("first"));
        new RecordFile(folder, new BuildId(1, 1, 2), 0).write(jvm("second"));

        assertThat(jdks()).containsExactly("first", "second");
    }

    private List<String> jdks() {
        return RecordReader.read(folder.resolve("run.json")).stream()
                .map(jvm -> jvm.machine().jdk())
                .toList();
    }

    private static RecordedJvm jvm(String jdk) {
        return new RecordedJvm(new RecordedMachine(Instant.EPOCH, jdk, "", List.of(), Map.of(), false), List.of());
    }
}
