package dev.belljar.jvm.internal.wire;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/**
 * Carries a child's messages over its standard output, which the JVM itself, native code and further processes write to as well. One
 * pipe for both keeps that output in order with the results, and needs neither a port nor a file.
 *
 * <p>A message is cut into frames that a pipe takes in one piece. Each has a marker, a byte that says whether it is the message's
 * last, and its length. Whatever lies between frames is output.
 */
public final class Frames {

    /** No text has its first byte, which does not occur in it again. */
    private static final byte[] MARKER = {0, (byte) 0xBE, 0x11, 0x7A, (byte) 0xF8, 0x01, (byte) 0xC1, 0x1B};

    /** POSIX promises that a write of this size is not mixed with another. */
    private static final int LONGEST = 512;

    private static final int HEAD = MARKER.length + 1 + Short.BYTES;

    private Frames() {}

    /** Returns the message's frames, one after the other. */
    public static byte[] of(Message message) {
        byte[] bytes = message.toBytes();
        int room = LONGEST - HEAD;
        ByteBuffer frames = ByteBuffer.allocate(bytes.length + (bytes.length + room - 1) / room * HEAD);
        for (int from = 0; from < bytes.length; from += room) {
            int length = Math.min(room, bytes.length - from);
            frames.put(MARKER)
                    .put((byte) (from + length == bytes.length ? 1 : 0))
                    .putShort((short) length)
                    .put(bytes, from, length);
        }
        return frames.array();
    }

    /** Writes to a stream without a buffer, and needs no memory. The caller keeps other messages out meanwhile. */
    public static void write(OutputStream out, byte[] frames) throws IOException {
        for (int from = 0; from < frames.length; from += LONGEST) {
            out.write(frames, from, Math.min(LONGEST, frames.length - from));
        }
    }

    /** Reads to the stream's end. The output is flushed before each message, and after the last line that is there to be read. */
    public static void read(InputStream in, Consumer<Message> messages, OutputStream output) throws IOException {
        DataInputStream data = new DataInputStream(in);
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        while (passOnUpToMarker(data, output)) {
            boolean last = data.readBoolean();
            byte[] part = new byte[data.readUnsignedShort()];
            data.readFully(part);
            message.write(part);
            if (last) {
                messages.accept(Message.read(new ByteArrayInputStream(message.toByteArray())));
                message.reset();
            }
        }
    }

    private static boolean passOnUpToMarker(InputStream in, OutputStream output) throws IOException {
        int matched = 0;
        while (matched < MARKER.length) {
            int next = in.read();
            if (next >= 0 && (byte) next == MARKER[matched]) {
                matched++;
                continue;
            }
            output.write(MARKER, 0, matched);
            if (next < 0) {
                output.flush();
                return false;
            }
            matched = next == MARKER[0] ? 1 : 0;
            if (matched == 0) {
                output.write(next);
            }
            if (next == '\n' && in.available() == 0) {
                output.flush();
            }
        }
        output.flush();
        return true;
    }
}
