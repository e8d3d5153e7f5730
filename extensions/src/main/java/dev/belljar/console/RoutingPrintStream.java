package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.platform.Router;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Passes each call to the calling thread's recording, or else to the original stream. It holds no test's state, so a logger may
 * keep it for ever. Every method is passed on whole, because {@link PrintStream}'s own share one lock and one encoder.
 */
final class RoutingPrintStream extends PrintStream implements Router<PrintStream> {

    private final PrintStream original;
    private final String name;
    private final Function<Capture, Recording> stream;

    RoutingPrintStream(PrintStream original, String name, Function<Capture, Recording> stream) {
        super(OutputStream.nullOutputStream(), false, UTF_8);
        this.original = original;
        this.name = name;
        this.stream = stream;
    }

    @Override
    public PrintStream original() {
        return original;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        Capture capture = Capture.forUse("wrote to", name);
        if (capture == null) {
            original.write(bytes, offset, length);
        } else {
            stream.apply(capture).write(bytes, offset, length);
        }
    }

    @Override
    public void println() {
        target().println();
    }

    @Override
    public void print(boolean value) {
        target().print(value);
    }

    @Override
    public void print(char value) {
        target().print(value);
    }

    @Override
    public void print(int value) {
        target().print(value);
    }

    @Override
    public void print(long value) {
        target().print(value);
    }

    @Override
    public void print(float value) {
        target().print(value);
    }

    @Override
    public void print(double value) {
        target().print(value);
    }

    @Override
    public void print(char[] value) {
        target().print(value);
    }

    @Override
    public void print(@Nullable String value) {
        target().print(value);
    }

    @Override
    public void print(@Nullable Object value) {
        target().print(value);
    }

    @Override
    public void println(boolean value) {
        target().println(value);
    }

    @Override
    public void println(char value) {
        target().println(value);
    }

    @Override
    public void println(int value) {
        target().println(value);
    }

    @Override
    public void println(long value) {
        target().println(value);
    }

    @Override
    public void println(float value) {
        target().println(value);
    }

    @Override
    public void println(double value) {
        target().println(value);
    }

    @Override
    public void println(char[] value) {
        target().println(value);
    }

    @Override
    public void println(@Nullable String value) {
        target().println(value);
    }

    @Override
    public void println(@Nullable Object value) {
        target().println(value);
    }

    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public PrintStream format(String format, Object... arguments) {
        target().format(format, arguments);
        return this;
    }

    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public PrintStream format(Locale locale, String format, Object... arguments) {
        target().format(locale, format, arguments);
        return this;
    }

    @Override
    public void flush() {
        if (Capture.OF_SCOPE.responsible() == null) {
            original.flush();
        }
    }

    @Override
    public boolean checkError() {
        return Capture.OF_SCOPE.responsible() == null && original.checkError();
    }

    /** The recording stays open, because the test and its {@code @AfterEach} may print more. */
    @Override
    public void close() {
        if (Capture.OF_SCOPE.responsible() == null) {
            original.close();
        }
    }

    private PrintStream target() {
        Capture capture = Capture.forUse("wrote to", name);
        return capture == null ? original : stream.apply(capture).printer();
    }
}
