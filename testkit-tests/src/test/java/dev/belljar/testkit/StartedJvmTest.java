package dev.belljar.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("forks")
class StartedJvmTest {

    @Test
    void aJvmThatHangsFailsTheTestAndIsKilled() throws Exception {
        try (StartedJvm jvm = new StartedJvm(java(Hangs.class), Duration.ZERO)) {
            assertThatThrownBy(jvm::readLine).hasMessageStartingWith("The JVM has not ended within PT0S.");
            assertThatThrownBy(() -> jvm.finish(0)).hasMessageStartingWith("The JVM has not ended within PT0S.");
        }
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    static class Hangs {
        public static void main(String[] arguments) {
            new Semaphore(0).acquireUninterruptibly();
        }
    }

    @Test
    void anotherExitStatusFailsTheTestWithTheOutput() throws Exception {
        try (StartedJvm jvm = new StartedJvm(java(Exits.class))) {
            assertThatThrownBy(() -> jvm.finish(0))
                    .hasMessage("The JVM exited with status 3, and not 0. It printed:\nlast words");
        }
    }

    static class Exits {
        public static void main(String[] arguments) {
            System.out.println("last words");
            System.exit(3);
        }
    }

    private static ProcessBuilder java(Class<?> main) {
        return new ProcessBuilder(StartedJvm.JAVA, "-cp", System.getProperty("java.class.path"), main.getName());
    }
}
