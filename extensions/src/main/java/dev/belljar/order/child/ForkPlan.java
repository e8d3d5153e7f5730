package dev.belljar.order.child;

import dev.belljar.internal.fork.TextLists;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.Probe;
import dev.belljar.order.project.ProjectCode;
import dev.belljar.order.run.JUnit4Cases;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.platform.engine.UniqueId;

/**
 * What one fork is to do, as a file.
 *
 * @param reloads whether each run gets the project's classes afresh. Otherwise there is one run
 * @param skippedHashes how many identity hash codes to use up first
 * @param cases all cases of those parameterized JUnit 4 methods that may have other names in the fork
 */
public record ForkPlan(
        boolean reloads,
        int skippedHashes,
        List<Run> runs,
        List<List<UniqueId>> cases,
        Map<String, String> settings,
        Map<String, String> properties,
        ProjectCode project) {

    /**
     * One experiment.
     *
     * @param batches the tests, in groups that are one execution of a class each
     */
    public record Run(List<List<UniqueId>> batches, Probe probe) {

        /** Events name tests by their positions, which stay. Of several tests that become one, the first gets its result. */
        Run renaming(Map<UniqueId, UniqueId> renamed) {
            List<List<UniqueId>> own = new ArrayList<>();
            for (List<UniqueId> batch : batches) {
                Set<UniqueId> taken = new HashSet<>();
                own.add(batch.stream()
                        .map(id -> taken.add(renamed.getOrDefault(id, id)) ? renamed.getOrDefault(id, id) : id)
                        .toList());
            }
            return new Run(own, probe);
        }
    }

    private interface Reader<T> {
        T read() throws IOException;
    }

    private interface Writer<T> {
        void write(T value) throws IOException;
    }

    /** Returns the plan with the IDs that its tests have in this JVM. */
    ForkPlan inThisJvm() {
        if (cases.isEmpty()) {
            return this;
        }
        Map<UniqueId, UniqueId> renamed = JUnit4Cases.renamed(cases, settings);
        return new ForkPlan(
                reloads,
                skippedHashes,
                runs.stream().map(run -> run.renaming(renamed)).toList(),
                List.of(),
                settings,
                properties,
                project);
    }

    public void write(Path file) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeBoolean(reloads);
            out.writeInt(skippedHashes);
            writeList(out, runs, run -> {
                writeList(out, run.batches(), batch -> TextLists.write(out, batch));
                TextLists.write(out, List.of(run.probe().scope()));
                writeLeaves(out, run.probe().undone());
                out.writeInt(run.probe().undoAfter());
                writeLeaves(out, run.probe().focus().stream().toList());
            });
            writeList(out, cases, ofMethod -> TextLists.write(out, ofMethod));
            for (Map<String, String> map : List.of(settings, properties)) {
                writeList(
                        out, map.entrySet(), entry -> TextLists.write(out, List.of(entry.getKey(), entry.getValue())));
            }
            TextLists.write(out, project.paths());
            out.writeBoolean(project.withLibraries());
        }
    }

    static ForkPlan read(Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            return new ForkPlan(
                    in.readBoolean(),
                    in.readInt(),
                    readList(in, () -> readRun(in)),
                    readIds(in),
                    readMap(in),
                    readMap(in),
                    new ProjectCode(TextLists.read(in), in.readBoolean()));
        }
    }

    private static Run readRun(DataInputStream in) throws IOException {
        return new Run(
                readIds(in),
                new Probe(
                        Probe.Scope.valueOf(TextLists.read(in).get(0)),
                        readLeaves(in),
                        in.readInt(),
                        readLeaves(in).stream().findFirst()));
    }

    private static List<List<UniqueId>> readIds(DataInputStream in) throws IOException {
        return readList(
                in, () -> TextLists.read(in).stream().map(UniqueId::parse).toList());
    }

    private static void writeLeaves(DataOutputStream out, List<Leaf> leaves) throws IOException {
        writeList(out, leaves, leaf -> TextLists.write(out, List.of(leaf.field(), leaf.path())));
    }

    private static List<Leaf> readLeaves(DataInputStream in) throws IOException {
        return readList(in, () -> TextLists.read(in)).stream()
                .map(leaf -> new Leaf(leaf.get(0), leaf.get(1)))
                .toList();
    }

    private static Map<String, String> readMap(DataInputStream in) throws IOException {
        return readList(in, () -> TextLists.read(in)).stream()
                .collect(Collectors.toMap(entry -> entry.get(0), entry -> entry.get(1)));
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
