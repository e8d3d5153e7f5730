package dev.belljar.testkit.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.belljar.jvm.InOwnJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hunt among tests that run in child JVMs. */
@Tag("forks")
class ChildJvmTest {

    static boolean polluted;

    @TempDir
    Path reports;

    @Test
    void aPolluterInItsOwnJvmIsCured() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Cured.class);

        assertThat(hunt.failures()).isEmpty();
        assertThat(hunt.json()).contains("\"complete\": true");
    }

    static class Cured {
        @Test
        void a() {
            assertFalse(polluted);
        }

        @Test
        @InOwnJvm
        void b() {
            polluted = true;
        }
    }

    @Test
    void pollutionWithinOneChildIsFound() throws IOException {
        HuntRun hunt = HuntRun.execute(reports, Map.of(), Sharing.class);

        assertThat(hunt.findings()).containsExactly("polluted [Sharing#b] [Sharing#a] []");
    }

    @InOwnJvm
    static class Sharing {
        @Test
        void a() {
            assertFalse(polluted);
        }

        @Test
        void b() {
            polluted = true;
        }
    }
}
