package dev.belljar.internal.build;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ShellTest extends Projects {

    private static final String LETTERS = "a '\"$`\\!*;&|<>(){}[]~#%^";

    @Test
    void forAnUnknownToolACommandIsJustTheSettings() {
        assertThat(new OtherTool(new Host(Map.of(), root, Shell.POSIX)).replayCommand(TOTALS, SEED))
                .isEqualTo("-Dbelljar.seed=-7");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPosixShellPassesAnyValueOnAsText() throws IOException {
        Map<String, String> settings = anyValues(LETTERS);
        String words = new OtherTool(new Host(Map.of(), root, Shell.POSIX)).replayCommand(TOTALS, settings);

        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + words)
                .directory(root.toFile())
                .start();

        assertThat(shell.inputReader().lines())
                .containsExactlyElementsOf(
                        settings.entrySet().stream().map(entry -> "-D" + entry).toList());
    }

    @Test
    void aWindowsWordHoldsNothingThatCmdOrPowerShellActsOnAndStillMatchesItsValue() {
        anyValues(LETTERS.replace("a", "z") + "\u201c\u201d\n").values().forEach(value -> {
            String word = Shell.WINDOWS.quoted(value);

            assertThat(word).matches("\"[^\"$`!&|<>()%^\u201c\u201d\n]*\"");
            assertThat(value)
                    .matches("(?s)\\Q" + word.substring(1, word.length() - 1).replace("?", "\\E.\\Q") + "\\E");
        });
        assertThat(Shell.WINDOWS.quoted("a%2C b")).isEqualTo("\"a? b\"");
    }

    private static Map<String, String> anyValues(String letters) {
        Random random = new Random(1);
        Map<String, String> settings = new TreeMap<>();
        for (int i = 0; i < 300; i++) {
            settings.put(
                    "k" + i,
                    random.ints(1 + random.nextInt(5), 0, letters.length())
                            .mapToObj(at -> letters.substring(at, at + 1))
                            .collect(Collectors.joining()));
        }
        return settings;
    }
}
