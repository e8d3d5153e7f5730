package dev.belljar.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;

/** What reached the real console while some code ran. */
public record Printed(String out, String err) {

    public static Printed by(Runnable code) {
        return by(code, new ByteArrayOutputStream());
    }

    /** Shows the reader all of the standard output so far, whenever it has grown. */
    public static Printed by(Runnable code, Consumer<String> reader) {
        return by(code, new ByteArrayOutputStream() {
            @Override
            public void flush() {
                reader.accept(toString(UTF_8));
            }
        });
    }

    private static Printed by(Runnable code, ByteArrayOutputStream out) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        List<PrintStream> streams = List.of(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        System.setOut(streams.get(0));
        System.setErr(streams.get(1));
        try {
            code.run();
            assertThat(List.of(System.out, System.err))
                    .as("the streams afterwards")
                    .isEqualTo(streams);
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
        return new Printed(out.toString(UTF_8), err.toString(UTF_8));
    }
}
