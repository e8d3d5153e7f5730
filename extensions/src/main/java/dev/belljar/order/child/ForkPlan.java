package dev.belljar.order.child;

import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.Probe;
import dev.belljar.order.project.ProjectCode;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.platform.engine.UniqueId;

/**
 * What one fork is to do, as a file.
 *
 * @param reloads whether each run gets the project's classes afresh. Otherwise there is one run
 */
public record ForkPlan(
        boolean reloads,
        List<Run> runs,
        Map<String, String> settings,
        Map<String, String> properties,
        ProjectCode project) {

    /**
     * One experiment.
     *
     * @param batches the tests, in groups that are one execution of a class each
     */
    public record Run(List<List<UniqueId>> batches, Probe probe) {}

    private interface Reader<T> {
        T read() throws IOException;
    }

    private interface Writer<T> {
        void write(T value) throws IOException;
    }

    public void write(Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeBoolean(reloads);
            writeList(out, runs, run -> {
                writeList(out, run.batches(), batch -> writeTexts(out, batch));
                writeTexts(out, List.of(run.probe().scope()));
                writeLeaves(out, run.probe().undone());
                out.writeInt(run.probe().undoAfter());
                writeLeaves(out, run.probe().focus().stream().toList());
            });
            for (Map<String, String> map : List.of(settings, properties)) {
                writeList(out, map.entrySet(), entry -> writeTexts(out, List.of(entry.getKey(), entry.getValue())));
            }
            writeTexts(out, project.paths());
            out.writeBoolean(project.withLibraries());
        }
    }

    static ForkPlan read(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            return new ForkPlan(
                    in.readBoolean(),
                    readList(in, () -> readRun(in)),
                    readMap(in),
                    readMap(in),
                    new ProjectCode(readTexts(in), in.readBoolean()));
        }
    }

    private static Run readRun(DataInputStream in) throws IOException {
        return new Run(
                readList(in, () -> readTexts(in).stream().map(UniqueId::parse).toList()),
                new Probe(
                        Probe.Scope.valueOf(readTexts(in).get(0)),
                        readLeaves(in),
                        in.readInt(),
                        readLeaves(in).stream().findFirst()));
    }

    private static void writeLeaves(DataOutputStream out, List<Leaf> leaves) throws IOException {
        writeList(out, leaves, leaf -> writeTexts(out, List.of(leaf.field(), leaf.path())));
    }

    private static List<Leaf> readLeaves(DataInputStream in) throws IOException {
        return readList(in, () -> readTexts(in)).stream()
                .map(leaf -> new Leaf(leaf.get(0), leaf.get(1)))
                .toList();
    }

    private static Map<String, String> readMap(DataInputStream in) throws IOException {
        return readList(in, () -> readTexts(in)).stream()
                .collect(Collectors.toMap(entry -> entry.get(0), entry -> entry.get(1)));
    }

    /** As characters, because a text may be longer than {@code writeUTF} allows, and need not be valid Unicode. */
    private static void writeTexts(DataOutputStream out, List<?> values) throws IOException {
        writeList(out, values, value -> {
            String text = value.toString();
            out.writeInt(text.length());
            out.writeChars(text);
        });
    }

    private static List<String> readTexts(DataInputStream in) throws IOException {
        return readList(in, () -> {
            byte[] bytes = new byte[Character.BYTES * in.readInt()];
            in.readFully(bytes);
            return ByteBuffer.wrap(bytes).asCharBuffer().toString();
        });
    }

    private static <T> void writeList(DataOutputStream out, Collection<T> values, Writer<T> each) throws IOException {
        out.writeInt(values.size());
        for (T value : values) {
            each.write(value);
        }
    }

    private static <T> List<T> readList(DataInputStream in, Reader<T> each) throws IOException {
        List<T> values = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            values.add(each.read());
        }
        return values;
    }
}
