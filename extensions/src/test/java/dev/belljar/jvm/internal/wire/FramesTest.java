package dev.belljar.jvm.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.belljar.jvm.internal.wire.Message.Kind;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FramesTest {

    /** Any output may come between any two frames, also one that begins like a frame. */
    @Test
    void messagesAndOutputComeApartAgain() throws IOException {
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            ByteArrayOutputStream pipe = new ByteArrayOutputStream();
            ByteArrayOutputStream noise = new ByteArrayOutputStream();
            List<Message> sent = Stream.generate(() -> messageFrom(random))
                    .limit(random.nextInt(6))
                    .toList();
            OutputStream shared = new OutputStream() {
                @Override
                public void write(int value) {
                    throw new AssertionError("a frame is written in one piece");
                }

                @Override
                public void write(byte[] frame, int offset, int length) {
                    assertThat(length).isLessThanOrEqualTo(512);
                    pipe.write(frame, offset, length);
                    byte[] other = noiseFrom(random, frame);
                    pipe.writeBytes(other);
                    noise.writeBytes(other);
                }
            };
            for (Message message : sent) {
                Frames.write(shared, Frames.of(message));
            }

            List<Message> received = new ArrayList<>();
            ByteArrayOutputStream output = new ByteArrayOutputStream();
            Frames.read(new ByteArrayInputStream(pipe.toByteArray()), received::add, output);

            assertThat(received).as("seed %d", seed).isEqualTo(sent);
            assertThat(output.toByteArray()).as("seed %d", seed).isEqualTo(noise.toByteArray());
        }
    }

    @Test
    void aMessageThatIsCutOffNeverArrives() throws IOException {
        ByteArrayOutputStream pipe = new ByteArrayOutputStream();
        Frames.write(pipe, Frames.of(new Message(Kind.TEST_ENDED, "x".repeat(400))));
        List<Message> received = new ArrayList<>();

        assertThatThrownBy(() -> Frames.read(
                        new ByteArrayInputStream(pipe.toByteArray(), 0, pipe.size() - 1),
                        received::add,
                        OutputStream.nullOutputStream()))
                .isInstanceOf(EOFException.class);
        assertThat(received).isEmpty();
    }

    @Test
    void textSurvivesBeingCutAnywhere() {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            byte[] bytes =
                    "a\u00e9\u20ac\ud83d\ude00".repeat(random.nextInt(3_000)).getBytes(TextSink.CHARSET);
            StringBuilder text = new StringBuilder();
            TextSink sink = new TextSink(text::append);

            for (int from = 0, length; from < bytes.length; from += length) {
                length = Math.min(bytes.length - from, 1 + random.nextInt(random.nextBoolean() ? 4 : 20_000));
                sink.write(bytes, from, length);
                sink.flush();
            }

            assertThat(text.toString()).as("seed %d", seed).isEqualTo(new String(bytes, TextSink.CHARSET));
        }
    }

    private static Message messageFrom(Random random) {
        return new Message(
                List.of(Kind.values()).get(random.nextInt(Kind.values().length)),
                Stream.generate(() -> textFrom(random)).limit(random.nextInt(4)).toList());
    }

    private static String textFrom(Random random) {
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(700), 0, 0x10000).forEach(unit -> text.append((char) unit));
        return text.toString();
    }

    private static byte[] noiseFrom(Random random, byte[] frame) {
        byte[] noise = new byte[random.nextInt(20)];
        random.nextBytes(noise);
        return random.nextBoolean() ? noise : Arrays.copyOf(frame, random.nextInt(8));
    }
}
