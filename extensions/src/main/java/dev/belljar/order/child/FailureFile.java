package dev.belljar.order.child;

import dev.belljar.internal.fork.TextLists;
import dev.belljar.internal.fork.Throwables;
import dev.belljar.order.run.SequenceEngine;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Keeps each failure of a fork whole, for a replay to report. The events of a fork have only the start of its message. */
public final class FailureFile implements TestExecutionListener {

    /**
     * A failure of a class, a test or an invocation.
     *
     * @param positions the places in the fork's order of the tests that it fails
     * @param invocation the name of the invocation, or the empty text
     */
    public record Failure(List<Integer> positions, String invocation, Throwable thrown) {}

    private final Path file;
    private final List<List<UniqueId>> batches;

    FailureFile(Path file, List<List<UniqueId>> batches) {
        this.file = file;
        this.batches = batches;
    }

    /** Returns the failures that were written to their end. */
    public static List<Failure> read(Path file, ClassLoader loader) throws IOException {
        List<Failure> failures = new ArrayList<>();
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            while (in.available() > 0) {
                failures.add(new Failure(
                        TextLists.read(in).stream().map(Integer::valueOf).toList(),
                        TextLists.read(in).get(0),
                        Throwables.decode(TextLists.read(in), loader)));
            }
        } catch (EOFException cutShort) {
            // The fork has died, which its events tell.
        }
        return failures;
    }

    @Override
    public synchronized void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        int batch = SequenceEngine.batchOf(identifier.getUniqueIdObject());
        if (batch < 0
                || result.getStatus() != TestExecutionResult.Status.FAILED
                || result.getThrowable().isEmpty()) {
            return;
        }
        UniqueId id = SequenceEngine.selectionOf(identifier.getUniqueIdObject(), batches.get(batch));
        List<UniqueId> tests = batches.get(batch);
        int first = batches.subList(0, batch).stream().mapToInt(List::size).sum();
        List<Integer> positions = IntStream.range(0, tests.size())
                .filter(i -> id.hasPrefix(tests.get(i)) || tests.get(i).hasPrefix(id))
                .mapToObj(i -> first + i)
                .toList();
        boolean isInvocation = tests.stream().noneMatch(test -> test.hasPrefix(id));
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file.toFile(), true)))) {
            TextLists.write(out, positions);
            TextLists.write(out, List.of(isInvocation ? identifier.getDisplayName() : ""));
            TextLists.write(out, Throwables.encode(result.getThrowable().get()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
