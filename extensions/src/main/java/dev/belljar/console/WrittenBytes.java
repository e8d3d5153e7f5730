package dev.belljar.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Reads bytes that code wrote to the console in a charset of its own choice, as {@code new PrintWriter(System.out)} does. */
final class WrittenBytes {

    private WrittenBytes() {}

    /** Takes each line as UTF-8 if it is valid as that, which text in another charset hardly ever is. */
    static String decode(byte[] bytes, int from, int to, Charset otherwise) {
        StringBuilder text = new StringBuilder(to - from);
        int start = from;
        for (int i = from; i < to; i++) {
            if (bytes[i] == '\n' || i == to - 1) {
                text.append(line(bytes, start, i + 1 - start, otherwise));
                start = i + 1;
            }
        }
        return text.toString();
    }

    private static CharSequence line(byte[] bytes, int offset, int length, Charset otherwise) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, offset, length));
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, offset, length, otherwise);
        }
    }
}
