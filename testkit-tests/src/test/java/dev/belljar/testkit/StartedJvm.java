package dev.belljar.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;

/** A JVM that a test has started. No wait for it lasts for ever, and closing it kills what is left of it. */
public final class StartedJvm implements AutoCloseable {

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Several times what the longest hunt among the fixtures takes. */
    private static final Duration LIMIT = Duration.ofMinutes(8);

    private final Process process;
    private final Duration limit;
    private final long start = System.nanoTime();
    private final List<String> seen = new ArrayList<>();

    /** Filled by a thread of its own, because a read from a pipe has no timeout. An empty entry is the end. */
    private final BlockingQueue<Optional<String>> lines = new LinkedBlockingQueue<>();

    public StartedJvm(ProcessBuilder builder) throws IOException {
        this(builder, LIMIT);
    }

    StartedJvm(ProcessBuilder builder, Duration limit) throws IOException {
        this.process = builder.start();
        this.limit = limit;
        Thread reader = new Thread(this::readAll, "output of " + process.pid());
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the command for a JVM that lives only a short time, and leaves no file in the temporary folder. */
    public static List<String> quickJava() {
        return Stream.concat(
                        Stream.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"),
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(option -> option.matches("-XX:SharedArchiveFile=.*|-Xlog:disable")))
                .toList();
    }

    /** Returns the next line of the output. */
    public String readLine() throws InterruptedException {
        return next().orElseThrow(() -> failure("ended its output"));
    }

    /** Lets a fixture go on that waits for the end of its input. */
    public void closeInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Ends the input, and returns the rest of the output once the JVM has exited with this status. */
    public List<String> finish(int status) throws IOException, InterruptedException {
        closeInput();
        List<String> rest = new ArrayList<>();
        for (Optional<String> line = next(); line.isPresent(); line = next()) {
            rest.add(line.get());
        }
        awaitExit();
        if (process.exitValue() != status) {
            throw failure("exited with status " + process.exitValue() + ", and not " + status);
        }
        return rest;
    }

    /** Sends the signal to the JVM alone, and waits for its end. */
    public void stop(boolean outright) throws InterruptedException {
        ProcessHandle handle = process.toHandle();
        assertThat(outright ? handle.destroyForcibly() : handle.destroy()).isTrue();
        awaitExit();
    }

    @Override
    public void close() {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private Optional<String> next() throws InterruptedException {
        Optional<String> line =
                Optional.ofNullable(lines.poll(nanosLeft(), NANOSECONDS)).orElseThrow(this::hang);
        line.ifPresent(seen::add);
        return line;
    }

    private void awaitExit() throws InterruptedException {
        if (!process.waitFor(nanosLeft(), NANOSECONDS)) {
            throw hang();
        }
    }

    private long nanosLeft() {
        return limit.toNanos() - (System.nanoTime() - start);
    }

    private AssertionError hang() {
        return failure("has not ended within " + limit);
    }

    private AssertionError failure(String problem) {
        return new AssertionError("The JVM " + problem + ". It printed:\n" + String.join("\n", seen));
    }

    private void readAll() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            output.lines().forEach(line -> lines.add(Optional.of(line)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            lines.add(Optional.empty());
        }
    }
}
