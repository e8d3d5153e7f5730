package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.platform.Classes;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Objects;

/** Gives its text a line at a time, as a terminal does, so that no reader's buffer takes the lines that are meant for the next. */
final class TypedInput extends ByteArrayInputStream {

    /** Whether the code has been told how much there is, and so may expect it all from one read. */
    private boolean promised;

    TypedInput(byte[] bytes) {
        super(bytes);
    }

    /** Encodes the text as a reader that names no charset expects it, or as UTF-8 if that charset cannot hold it. */
    static TypedInput inDefaultCharset(String text) {
        Charset usual = Charset.defaultCharset();
        return new TypedInput(text.getBytes(text.isEmpty() || holds(usual, text) ? usual : UTF_8));
    }

    static boolean holds(Charset charset, String text) {
        return charset.canEncode() && charset.newEncoder().canEncode(text);
    }

    @Override
    public synchronized int read(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (promised) {
            promised = false;
            return super.read(bytes, offset, length);
        }
        int end = pos;
        while (end < count && end - pos < length) {
            if (buf[end++] == '\n') {
                break;
            }
        }
        return super.read(bytes, offset, end - pos);
    }

    /** The JDK's readers fill their buffers for as long as this is positive. Code that polls must still learn of the next line. */
    @Override
    public synchronized int available() {
        promised = !isFillingABuffer();
        return !promised && pos > 0 && buf[pos - 1] == '\n' ? 0 : super.available();
    }

    private static boolean isFillingABuffer() {
        return StackWalker.getInstance()
                .walk(frames -> frames.dropWhile(
                                frame -> frame.getClassName().startsWith(TypedInput.class.getPackageName()))
                        .takeWhile(frame -> Classes.isJdks(frame.getClassName()))
                        .anyMatch(frame -> frame.getMethodName().equals("read")));
    }
}
