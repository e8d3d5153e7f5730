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
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Keeps each failure of a fork whole, for a replay to report. The events of a fork have only the start of its message. */
public final class FailureFile implements TestExecutionListener {

    /**
     * A failure of a class, a test or an invocation.
     *
     * @param id the ID by which the test was selected, or one above or below that
     */
    public record Failure(UniqueId id, String displayName, Throwable thrown) {}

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
                List<String> node = TextLists.read(in);
                failures.add(new Failure(
                        UniqueId.parse(node.get(0)), node.get(1), Throwables.decode(TextLists.read(in), loader)));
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
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new FileOutputStream(file.toFile(), true)))) {
            TextLists.write(out, List.of(id, identifier.getDisplayName()));
            TextLists.write(out, Throwables.encode(result.getThrowable().get()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
