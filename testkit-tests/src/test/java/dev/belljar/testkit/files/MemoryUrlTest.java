package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.Deterministic;
import dev.belljar.files.Storage;
import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

class MemoryUrlTest {

    @InEachMode
    void urlsWorkAfterTheTestThatLoadedJimfsHasEnded(Mode mode) {
        mode.run(Urls.class).assertPassed(2);
    }

    @Deterministic
    @WithWorkspace(storage = Storage.UNIX)
    static class Urls {
        @RepeatedTest(2)
        void test(Workspace files, RepetitionInfo repetition) throws IOException {
            Path file = files.write("file", "text");
            if (repetition.getCurrentRepetition() == 2) {
                try (InputStream in = file.toUri().toURL().openStream()) {
                    assertThat(in).hasContent("text");
                }
            }
        }
    }
}
