package dev.belljar.order;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.internal.io.TreeDeletion;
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
import org.jspecify.annotations.Nullable;

/** Runs forks within the budget, and leaves neither a process nor a file behind. */
final class Forks implements Runner, AutoCloseable {

    private static final Duration QUICK_SUITE = Duration.ofSeconds(20);
    private static final Duration START_UP = Duration.ofSeconds(20);
    private static final Duration SHUTDOWN = Duration.ofSeconds(5);
    private static final int LOG_TAIL = 2_000;

    private final ForkCommand command;
    private final Catalogue catalogue;
    private final HuntSettings settings;
    private final long start = System.nanoTime();
    private final Path folder = Files.createTempDirectory("belljar-hunt-");
    private final Set<Process> running = new HashSet<>();
    private final Thread onExit = new Thread(this::cleanUp, "belljar-hunt-clean-up");
    private final Set<Subject> reached = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String engineFailure;
    private volatile boolean calibrated;
    private int started;
    private boolean closed;
    private volatile boolean quickTests;

    Forks(ForkCommand command, Catalogue catalogue, HuntSettings settings) throws IOException {
        this.catalogue = catalogue;
        this.command = command;
        this.settings = settings;
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    synchronized int started() {
        return started;
    }

    Duration elapsed() {
        return since(start);
    }

    /** To be called after the first run of the whole suite, which tells how long forks will live. */
    void calibrate() {
        quickTests = elapsed().compareTo(QUICK_SUITE) < 0;
        calibrated = true;
    }

    /** Returns the tests that no fork has run or passed over on purpose. */
    List<Subject> notRun() {
        return catalogue.normal().stream()
                .filter(test -> !reached.contains(test))
                .toList();
    }

    /** Returns how an engine failed, outside any class, in the first run. That would have failed a plain build. */
    Optional<String> engineFailure() {
        return Optional.ofNullable(engineFailure);
    }

    @Override
    public List<Trial> run(List<Subject> sequence, ForkPlan.Mode mode) {
        List<Trial> trials = new ArrayList<>();
        List<Subject> rest = sequence;
        do {
            rest = fork(rest, mode, trials);
        } while (!rest.isEmpty());
        return trials;
    }

    @Override
    public Trial first(List<Subject> sequence, ForkPlan.Mode mode) {
        List<Trial> trials = new ArrayList<>();
        fork(sequence, mode, trials);
        return trials.get(0);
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

    /** Adds the fork's results to the trials, and returns the tests that it did not reach. */
    private List<Subject> fork(List<Subject> sequence, ForkPlan.Mode mode, List<Trial> trials) {
        List<List<Subject>> batches =
                mode == ForkPlan.Mode.RELOADING_EACH ? catalogue.pieces(sequence) : Subject.batches(sequence);
        try {
            Launch launch = launch(mode, batches);
            try {
                String death = await(launch, batches);
                JournalReader journal = launch.read(batches);
                if (!journal.hasBegun()) {
                    throw new IllegalStateException(
                            "A forked JVM " + death + " before its first test. It printed:\n" + launch.logTail());
                }
                List<Subject> rest = journal.isComplete() ? List.of() : journal.died(death);
                trials.add(new Trial(mode, journal.results()));
                reached.addAll(journal.reached());
                if (!calibrated && engineFailure == null) {
                    engineFailure = journal.engineFailure();
                }
                return rest;
            } finally {
                end(launch);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run a forked JVM: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OutOfTime();
        }
    }

    private synchronized Launch launch(ForkPlan.Mode mode, List<List<Subject>> batches) throws IOException {
        checkTime();
        Path own = Files.createDirectory(folder.resolve(String.valueOf(++started)));
        Process process = command.prepare(own, mode, batches, quickTests)
                .redirectErrorStream(true)
                .redirectOutput(own.resolve("log").toFile())
                .start();
        running.add(process);
        return new Launch(process, own);
    }

    /** Waits until the fork ends or its journal stands still for too long, and says which. */
    private String await(Launch launch, List<List<Subject>> batches) throws InterruptedException, IOException {
        File journal = launch.folder().resolve(ForkMain.JOURNAL).toFile();
        long length = 0;
        long progress = System.nanoTime();
        boolean complete = false;
        boolean looked = false;
        while (!launch.process().waitFor(50, MILLISECONDS)) {
            checkTime();
            if (journal.length() != length) {
                length = journal.length();
                progress = System.nanoTime();
                looked = false;
            } else if (!looked && since(progress).compareTo(SHUTDOWN) > 0) {
                // A shutdown hook may hang after the last test.
                looked = true;
                complete = launch.read(batches).isComplete();
            }
            if (complete
                    || since(progress).compareTo(settings.timeout().plus(length == 0 ? START_UP : Duration.ZERO)) > 0) {
                return "hung for " + settings.timeout().toSeconds() + " s";
            }
        }
        checkOpen();
        return "ended the JVM with exit code " + launch.process().exitValue();
    }

    private synchronized void end(Launch launch) {
        Processes.kill(launch.process());
        running.remove(launch.process());
        new TreeDeletion(launch.folder()).tryOnce();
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
        running.forEach(Processes::kill);
        new TreeDeletion(folder).tryOnce();
    }

    private static Duration since(long nanoTime) {
        return Duration.ofNanos(System.nanoTime() - nanoTime);
    }

    private record Launch(Process process, Path folder) {

        JournalReader read(List<List<Subject>> batches) throws IOException {
            return new JournalReader(batches, text(ForkMain.JOURNAL));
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
