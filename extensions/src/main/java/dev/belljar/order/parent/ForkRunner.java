package dev.belljar.order.parent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.internal.fork.ForkLifetime;
import dev.belljar.internal.io.TreeDeletion;
import dev.belljar.order.child.ForkMain;
import dev.belljar.order.model.ForkMode;
import dev.belljar.order.model.ForkRun;
import dev.belljar.order.model.HuntSettings;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import dev.belljar.order.search.SequenceRunner;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Runs forks within the budget, and leaves neither a process nor a file behind. */
public final class ForkRunner implements SequenceRunner, AutoCloseable {

    private static final Duration QUICK_SUITE = Duration.ofSeconds(20);
    private static final Duration START_UP = Duration.ofSeconds(20);
    private static final Duration SHUTDOWN = Duration.ofSeconds(5);
    private static final int LOG_TAIL = 2_000;

    private final ForkCommand command;
    private final TestOrders orders;
    private final HuntSettings settings;
    private final Path folder;
    private final LongSupplier nanoTime;
    private final long start;
    private final Set<Process> running = new HashSet<>();
    private final Thread onExit = new Thread(this::cleanUp, "belljar-hunt-clean-up");
    private final Set<SelectedTest> reached = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String engineFailure;
    private volatile boolean afterFirstRun;
    private int started;
    private boolean closed;
    private volatile boolean quickTests;

    /**
     * Starts the budget.
     *
     * @param folder an empty folder for the forks' files, which is deleted at the end
     * @param nanoTime the time by which the budget and the timeout are measured
     */
    public ForkRunner(
            ForkCommand command, TestOrders orders, HuntSettings settings, Path folder, LongSupplier nanoTime) {
        this.orders = orders;
        this.command = command;
        this.settings = settings;
        this.folder = folder;
        this.nanoTime = nanoTime;
        this.start = nanoTime.getAsLong();
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public synchronized int started() {
        return started;
    }

    public Duration elapsed() {
        return since(start);
    }

    /** To be called after the first run of the whole suite, which tells how long forks will live. */
    public void firstRunEnded() {
        quickTests = elapsed().compareTo(QUICK_SUITE) < 0;
        afterFirstRun = true;
    }

    /** Returns the tests that no fork has run or passed over on purpose. */
    public List<SelectedTest> notRun() {
        return orders.normal().stream().filter(test -> !reached.contains(test)).toList();
    }

    /** Returns how an engine failed, outside any class, in the first run. That would have failed a plain build. */
    public Optional<String> engineFailure() {
        return Optional.ofNullable(engineFailure);
    }

    @Override
    public List<ForkRun> runAll(List<SelectedTest> sequence, ForkMode mode) {
        List<ForkRun> runs = new ArrayList<>();
        List<SelectedTest> rest = sequence;
        do {
            rest = runFork(rest, mode, runs);
        } while (!rest.isEmpty());
        return runs;
    }

    @Override
    public ForkRun runInOneFork(List<SelectedTest> sequence, ForkMode mode) {
        List<ForkRun> runs = new ArrayList<>();
        runFork(sequence, mode, runs);
        return runs.get(0);
    }

    @Override
    public void close() {
        cleanUp();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook has done its work.
        }
    }

    /** Adds the fork's results to the runs, and returns the tests that it did not reach. */
    private List<SelectedTest> runFork(List<SelectedTest> sequence, ForkMode mode, List<ForkRun> runs) {
        List<List<SelectedTest>> batches = mode == ForkMode.RELOADING_EACH
                ? orders.splitIntoBlocks(sequence)
                : SelectedTest.splitIntoBatches(sequence);
        try {
            Fork fork = startFork(mode, batches);
            try {
                String death = await(fork, batches);
                EventReader events = fork.readEvents(batches);
                if (!events.hasBegun()) {
                    throw new IllegalStateException(
                            "A forked JVM " + death + " before its first test. It printed:\n" + fork.logTail());
                }
                List<SelectedTest> rest = events.isComplete() ? List.of() : events.blameDeath(death);
                runs.add(new ForkRun(mode, events.results()));
                reached.addAll(events.reached());
                if (!afterFirstRun && engineFailure == null) {
                    engineFailure = events.engineFailure();
                }
                return rest;
            } finally {
                end(fork);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run a forked JVM: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OutOfTime();
        }
    }

    private synchronized Fork startFork(ForkMode mode, List<List<SelectedTest>> batches) throws IOException {
        checkTime();
        Path own = Files.createDirectory(folder.resolve(String.valueOf(++started)));
        Process process = command.prepare(own, mode, batches, quickTests)
                .redirectErrorStream(true)
                .redirectOutput(own.resolve("log").toFile())
                .start();
        running.add(process);
        return new Fork(process, own);
    }

    /** Waits until the fork ends or its events stand still for too long, and says which. */
    private String await(Fork fork, List<List<SelectedTest>> batches) throws InterruptedException, IOException {
        File events = fork.folder().resolve(ForkMain.EVENTS_FILE).toFile();
        long length = 0;
        long progress = nanoTime.getAsLong();
        boolean complete = false;
        boolean looked = false;
        while (!fork.process().waitFor(50, MILLISECONDS)) {
            checkTime();
            if (events.length() != length) {
                length = events.length();
                progress = nanoTime.getAsLong();
                looked = false;
            } else if (!looked && since(progress).compareTo(SHUTDOWN) > 0) {
                // A shutdown hook may hang after the last test.
                looked = true;
                complete = fork.readEvents(batches).isComplete();
            }
            if (complete
                    || since(progress).compareTo(settings.timeout().plus(length == 0 ? START_UP : Duration.ZERO)) > 0) {
                return "hung for " + settings.timeout().toSeconds() + " s";
            }
        }
        checkOpen();
        return "ended the JVM with exit code " + fork.process().exitValue();
    }

    private synchronized void end(Fork fork) {
        ForkLifetime.kill(fork.process());
        running.remove(fork.process());
        new TreeDeletion(fork.folder()).tryOnce();
    }

    private void checkTime() {
        checkOpen();
        if (elapsed().compareTo(settings.budget()) > 0) {
            throw new OutOfTime();
        }
    }

    private synchronized void checkOpen() {
        if (closed) {
            throw new OutOfTime();
        }
    }

    private synchronized void cleanUp() {
        closed = true;
        running.forEach(ForkLifetime::kill);
        new TreeDeletion(folder).tryOnce();
    }

    private Duration since(long earlier) {
        return Duration.ofNanos(nanoTime.getAsLong() - earlier);
    }

    private record Fork(Process process, Path folder) {

        EventReader readEvents(List<List<SelectedTest>> batches) throws IOException {
            return new EventReader(batches, text(ForkMain.EVENTS_FILE));
        }

        String logTail() throws IOException {
            String log = text("log");
            return log.substring(Math.max(0, log.length() - LOG_TAIL));
        }

        private String text(String name) throws IOException {
            Path file = folder.resolve(name);
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        }
    }
}
