package dev.belljar.internal.fork;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Carries lists of texts from one JVM to another. */
public final class TextLists {

    private TextLists() {}

    /** As characters, because a text may be longer than {@code writeUTF} allows, and need not be valid Unicode. */
    public static void write(DataOutput out, List<?> values) throws IOException {
        out.writeInt(values.size());
        for (Object value : values) {
            String text = value.toString();
            ByteBuffer bytes = ByteBuffer.allocate(Character.BYTES * text.length());
            bytes.asCharBuffer().put(text);
            out.writeInt(text.length());
            out.write(bytes.array());
        }
    }

    public static List<String> read(DataInput in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] bytes = new byte[Character.BYTES * in.readInt()];
            in.readFully(bytes);
            texts.add(ByteBuffer.wrap(bytes).asCharBuffer().toString());
        }
        return texts;
    }

    /** Returns the lists that the input has in full, and leaves it at the start of the rest. */
    public static List<List<String>> readWhole(ByteArrayInputStream in) throws IOException {
        List<List<String>> lists = new ArrayList<>();
        try {
            while (in.available() > 0) {
                in.mark(0);
                lists.add(read(new DataInputStream(in)));
            }
        } catch (EOFException cutShort) {
            in.reset();
        }
        return lists;
    }
}
