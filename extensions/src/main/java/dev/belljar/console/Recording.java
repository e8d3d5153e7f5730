package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.belljar.internal.text.Text;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What was written to one stream. Past the cap it keeps the end, which tells most about a failure. */
final class Recording extends OutputStream {

    static final int CAP = 16 << 20;
    private static final int LINES_IN_NOTE = 5;
    private static final int LONGEST_LINE_IN_NOTE = 200;

    private final String name;
    private final Charset usual;
    private byte[] bytes = new byte[0];
    private int size;

    /** How many of the last bytes were written as bytes and may not be UTF-8. All before them are. */
    private int unsettled;

    private long dropped;
    private @Nullable PrintStream printer;

    /** Bytes that are not UTF-8 are read in the given charset. */
    Recording(String name, Charset usual) {
        this.name = name;
        this.usual = usual;
    }

    /** Returns the way in for text. It is created on demand, because a {@link PrintStream} has large buffers and most tests print nothing. */
    synchronized PrintStream printer() {
        if (printer == null) {
            printer = new PrintStream(new PrintedText(), false, UTF_8);
        }
        return printer;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] more, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, more.length);
        append(more, offset, length);
        unsettled = usual.equals(UTF_8) ? 0 : (int) Math.min(size, (long) unsettled + length);
    }

    private synchronized void writeText(byte[] utf8, int offset, int length) {
        if (unsettled > 0) {
            size -= unsettled;
            byte[] settled =
                    WrittenBytes.decode(bytes, size, size + unsettled, usual).getBytes(UTF_8);
            unsettled = 0;
            append(settled, 0, settled.length);
        }
        append(utf8, offset, length);
    }

    private void append(byte[] more, int offset, int length) {
        int taken = Math.min(length, CAP);
        if (size + taken > CAP) {
            int kept = Math.min(size, (CAP - taken) / 2);
            System.arraycopy(bytes, size - kept, bytes, 0, kept);
            dropped += size - kept;
            size = kept;
        }
        dropped += length - taken;
        if (size + taken > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.min(CAP, 2 * (size + taken)));
        }
        System.arraycopy(more, offset + length - taken, bytes, size, taken);
        size += taken;
    }

    synchronized String whole() {
        if (dropped > 0) {
            throw new AssertionError("The test wrote " + (dropped + size) + " bytes to " + name
                    + ", and a capture holds " + (CAP >> 20) + " MiB. Print less, or have the code write to a file.");
        }
        return text();
    }

    /** Prints the output in one piece, so that it stays together in a parallel run. */
    synchronized void showOn(PrintStream console, String owner) {
        if (size > 0) {
            String text = text();
            String cut = dropped == 0
                    ? ""
                    : ", without its first " + dropped + " bytes: a capture holds " + (CAP >> 20) + " MiB";
            console.print("--- " + name + " of " + owner + cut + System.lineSeparator() + text
                    + (text.endsWith("\n") ? "" : System.lineSeparator()));
            console.flush();
        }
    }

    /** Returns the last lines, for the failure note. */
    synchronized @Nullable String tail() {
        List<String> lines = text().lines().toList();
        int first = Math.max(0, lines.size() - LINES_IN_NOTE);
        Stream<String> last = lines.stream()
                .skip(first)
                .map(line -> Text.escape(
                        line.length() > LONGEST_LINE_IN_NOTE ? line.substring(0, LONGEST_LINE_IN_NOTE) + "..." : line));
        Stream<String> heading = first == 0 ? Stream.empty() : Stream.of("(the end of what the console shows)");
        return lines.isEmpty() ? null : Stream.concat(heading, last).collect(Collectors.joining("\n"));
    }

    private String text() {
        return new String(bytes, 0, size - unsettled, UTF_8)
                + WrittenBytes.decode(bytes, size - unsettled, size, usual);
    }

    private final class PrintedText extends OutputStream {
        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] utf8, int offset, int length) {
            writeText(utf8, offset, length);
        }
    }
}
