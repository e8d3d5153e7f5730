package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecordingTest {

    private final Recording recording = new Recording("System.out", UTF_8);

    @Test
    void piecesThatSplitCharactersArriveIntact() {
        Random random = new Random(1);
        String text = "äö語😀a".repeat(20_000);
        byte[] bytes = text.getBytes(UTF_8);
        for (int at = 0; at < bytes.length; ) {
            int length = Math.min(random.nextInt(7), bytes.length - at);
            recording.write(bytes, at, length);
            at += length;
        }

        assertThat(recording.whole()).isEqualTo(text);
    }

    @Test
    void pastTheCapReadingFailsAndTheEndIsShown() {
        recording.write(new byte[Recording.CAP], 0, Recording.CAP);
        assertThat(recording.whole()).hasSize(Recording.CAP);

        recording.printer().print("\nthe end");
        ByteArrayOutputStream shown = new ByteArrayOutputStream();
        recording.showOn(new PrintStream(shown, false, UTF_8), "A#b");

        assertThatThrownBy(recording::whole)
                .hasMessage(
                        "The test wrote 16777224 bytes to System.out, and a capture holds 16 MiB. Print less, or have the code write to a file.");
        assertThat(shown.toString(UTF_8).lines().filter(line -> !line.startsWith("\0")))
                .containsExactly(
                        "--- System.out of A#b, without its first 8388612 bytes: a capture holds 16 MiB", "the end");
    }

    @Test
    void oneWriteMayBeLargerThanTheCap() {
        recording.write('a');
        byte[] bytes = ("b".repeat(Recording.CAP) + "\nc").getBytes(UTF_8);
        recording.write(bytes, 0, bytes.length);

        assertThat(recording.tail()).isEqualTo("b".repeat(200) + "...\nc");
        assertThatThrownBy(recording::whole).hasMessageContaining("16777219 bytes");
    }

    @Test
    void theTailHasTheLastLinesAsText() {
        assertThat(recording.tail()).isNull();

        recording.printer().print("1\n2\n3\n4\n5\n\u001b[31m6\n");

        assertThat(recording.tail()).isEqualTo("(the end of what the console shows)\n2\n3\n4\n5\n\\u001b[31m6");
    }
}
