package dev.belljar.jvm.internal.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.function.Consumer;

/** Turns bytes into pieces of text of a limited size. A character that is cut in two waits for its other part. */
public final class TextSink extends OutputStream {

    /** Code that encodes by itself uses the default charset. ASCII is part of UTF-8, which loses no character. */
    public static final Charset CHARSET = Charset.defaultCharset().equals(US_ASCII) ? UTF_8 : Charset.defaultCharset();

    private static final int SIZE = 8192;

    private final Consumer<String> texts;
    private final CharsetDecoder decoder = CHARSET.newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    private final ByteBuffer bytes = ByteBuffer.allocate(SIZE);
    private final CharBuffer chars = CharBuffer.allocate(SIZE);

    public TextSink(Consumer<String> texts) {
        this.texts = texts;
    }

    @Override
    public synchronized void write(int value) {
        if (!bytes.hasRemaining()) {
            flush();
        }
        bytes.put((byte) value);
    }

    @Override
    public synchronized void write(byte[] source, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(source[offset + i]);
        }
    }

    @Override
    public synchronized void flush() {
        if (bytes.position() == 0) {
            return;
        }
        decoder.decode(bytes.flip(), chars.clear(), false);
        bytes.compact();
        if (chars.position() > 0) {
            texts.accept(chars.flip().toString());
        }
    }
}
