package dev.belljar.testkit.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.files.WithWorkspace;
import dev.belljar.files.Workspace;
import dev.belljar.testkit.InEachMode;
import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

class WorkspaceParameterizedClassTest extends UsingOwnRoot {

    @InEachMode
    void givesEachTestOfEachInvocationItsOwnWorkspace(Mode mode) {
        Outcome outcome = run(mode, PerCurrency.class);

        assertThat(outcome.passed()).isEqualTo(1);
        assertThat(outcome.note()).contains("(kept)");
        assertThat(kept())
                .singleElement()
                .satisfies(kept -> assertThat(namesIn(kept)).containsExactly("usd.csv"));
    }

    @WithWorkspace
    @ParameterizedClass
    @ValueSource(strings = {"eur.csv", "usd.csv"})
    static class PerCurrency {
        PerCurrency(Path name, Path folder) throws IOException {
            Files.createFile(folder.resolve(name));
        }

        @Test
        void test(Workspace files) {
            assertThat(files.list()).containsExactly("eur.csv");
        }
    }
}
