package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

/** No test captures here, so every call must reach the original. */
class RoutingStreamsTest {

    @Test
    void outputIsFlushedAndClosedLikeTheOriginal() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream routing = new RoutingPrintStream(
                new PrintStream(new BufferedOutputStream(bytes), false, UTF_8), "System.out", capture -> capture.out);

        routing.print("a");
        routing.flush();
        assertThat(bytes.toString(UTF_8)).isEqualTo("a");
        routing.close();
        routing.print("b");

        assertThat(routing.checkError()).isTrue();
    }

    @Test
    void inputIsReadAndClosedLikeTheOriginal() throws IOException {
        InputStream routing = new RoutingInputStream(InputStream.nullInputStream());

        assertThat(routing.markSupported()).isFalse();
        routing.close();

        assertThatThrownBy(routing::read).isInstanceOf(IOException.class);
    }
}
