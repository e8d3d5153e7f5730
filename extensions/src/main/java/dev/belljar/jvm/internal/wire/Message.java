package dev.belljar.jvm.internal.wire;

import dev.belljar.internal.fork.TextLists;
import dev.belljar.internal.fork.Throwables;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One thing that a child JVM says to its parent, or the parent to the child. */
public record Message(Kind kind, List<String> texts) {

    /** What a message means, and which texts it has. All but the last five come from the child. */
    public enum Kind {
        /** A {@link Question} and its arguments. The asking thread waits for the {@link #ANSWER}. */
        QUESTION,
        /** A node's ID and name. The child waits before that node for {@link #RUN} or {@link #SKIP}. */
        WAITING,
        /** The ID of a test that the child runs without waiting. */
        ENTERED,
        /** The ID and name of a dynamic test, and the URI of its source, which may be empty. */
        DYNAMIC_TEST,
        /** The same of a dynamic container. */
        DYNAMIC_CONTAINER,
        /** The ID of a test that has ended, and the {@link Throwables} of its failure or abort. */
        TEST_ENDED,
        /** The same of a container. */
        CONTAINER_ENDED,
        /** A node's ID, and the reason. */
        DISABLED,
        /** Text for {@code System.out}. */
        OUT,
        /** Text for {@code System.err}. */
        ERR,
        /** Text that has to get past the build tool. */
        PAST_TOOL,
        /** Text that the process has written past its {@code System.out} and {@code System.err}. */
        RAW,
        /** The keys and values of a report entry. */
        ENTRY,
        /** The path of a published file or folder, and its media type, which may be empty. */
        FILE,
        /** The milliseconds that the method which now begins may take, and the words for its missing that. No texts once it has ended. */
        TIMEOUT,
        /** A test method begins that is to exit. Whether it has checks, and the folders that its exit will leave behind. */
        MAY_EXIT,
        /** That method has ended, or the exit is not its own. */
        MAY_NOT_EXIT,
        /** The {@link Throwables} of the checks that have failed at its exit, or of its timeout before that. */
        CHECK_FAILED,
        /** The JVM has begun to exit in the middle of its work. */
        EXITING,
        /** A sentence about the thread that exits, which is not the test's own. */
        OTHER_THREAD,
        /** JUnit has thrown what no test can fail with, such as an {@code OutOfMemoryError}. */
        GIVING_UP,
        /** The {@link Throwables} of one whose stack trace shows where the child exits or hangs, or of what it gives up for. */
        STACK,
        /** The failure note of the running test, which will not end. */
        NOTE,
        /** The name of an environment variable whose value has arrived changed. */
        GARBLED,
        /** The child has done all that it was asked to, and exits. */
        DONE,
        /** The texts that the last question has asked for. */
        ANSWER,
        /** What the node's failure note is to say of its name, or the empty text. */
        RUN,
        SKIP,
        /** Asks a child that hangs for its {@link #STACK} and its {@link #NOTE}. */
        EXPLAIN,
        /** Tells a child that exits to stop reading. */
        GOODBYE
    }

    public Message(Kind kind, String... texts) {
        this(kind, List.of(texts));
    }

    /** Returns each key followed by its value. */
    public static List<String> pairsOf(Map<String, String> map) {
        List<String> pairs = new ArrayList<>();
        map.forEach((key, value) -> Collections.addAll(pairs, key, value));
        return pairs;
    }

    public static Map<String, String> mapOf(List<String> pairs) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.size(); i += 2) {
            map.put(pairs.get(i), pairs.get(i + 1));
        }
        return map;
    }

    public static Message read(InputStream in) throws IOException {
        DataInputStream data = new DataInputStream(in);
        return new Message(Kind.valueOf(data.readUTF()), TextLists.read(data));
    }

    public String first() {
        return texts.get(0);
    }

    public List<String> rest() {
        return texts.subList(1, texts.size());
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream data = new DataOutputStream(bytes)) {
            data.writeUTF(kind.name());
            TextLists.write(data, texts);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
