package dev.belljar.hunt.fork;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.belljar.hunt.fork.child.ForkMain;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner;
import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import dev.belljar.hunt.settings.HuntSettings;
import dev.belljar.internal.fork.ForkFolders;
import dev.belljar.internal.fork.ForkLifetime;
import dev.belljar.internal.io.TreeDeletion;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/** Runs forks within the budget, and leaves neither a process nor a file behind. */
public final class ForkRunner implements ExperimentRunner, AutoCloseable {

    private static final Duration QUICK_SUITE = Duration.ofSeconds(20);
    private static final int POLL_MILLIS = 20;
    private static final int LOG_TAIL = 2_000;
    private static final int LOG_OF_REPLAY = 4 << 20;

    /** Fewer reloading experiments are not worth the start of a further JVM. */
    private static final int LEAST_SHARE = 20;

    private final ForkCommand command;
    private final TestOrders orders;
    private final HuntSettings settings;
    private final Patience patience;
    private final Path folder;
    private final Budget budget;
    private final Set<Fork> running = new HashSet<>();
    private final Thread onExit = new Thread(this::cleanUp, "belljar-hunt-clean-up");
    private final Set<SelectedTest> reached = ConcurrentHashMap.newKeySet();
    private final Set<String> engineFailures = new LinkedHashSet<>();
    private boolean afterFirstRun;
    private int started;

    private boolean quickTests;

    /**
     * Starts the budget.
     *
     * @param folder an empty folder for the forks' files, which is deleted at the end
     * @param nanoTime the time by which the budget and the timeout are measured
     */
    ForkRunner(ForkCommand command, TestOrders orders, HuntSettings settings, Path folder, LongSupplier nanoTime) {
        this.orders = orders;
        this.command = command;
        this.settings = settings;
        this.patience = new Patience(settings.timeout());
        this.folder = folder;
        this.budget = new Budget(settings.budget(), nanoTime);
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Starts the budget, with a new temporary folder and the real time. */
    public static ForkRunner open(
            TestOrders orders,
            Map<String, String> forkSettings,
            List<String> options,
            HuntSettings settings,
            Path reports) {
        try {
            Path folder = ForkFolders.createIn(Path.of(System.getProperty("java.io.tmpdir")));
            return new ForkRunner(
                    new ForkCommand(orders, forkSettings, options, folder, reports),
                    orders,
                    settings,
                    folder,
                    System::nanoTime);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create a temporary folder for the forks: " + e, e);
        }
    }

    public synchronized int started() {
        return started;
    }

    public Duration elapsed() {
        return budget.elapsed();
    }

    /** Returns the folder with the files that forks have created, if there were any. */
    public Optional<Path> leftFiles() {
        return command.leftFiles().folder();
    }

    /** Returns the tests that no fork has run or passed over on purpose. */
    public List<SelectedTest> notRun() {
        return orders.normal().stream().filter(test -> !reached.contains(test)).toList();
    }

    /** Returns how engines or suites failed, outside any class, in the first run or under variations. That would have failed a plain build. */
    public synchronized List<String> engineFailures() {
        return List.copyOf(engineFailures);
    }

    @Override
    public List<ForkRun> runInNewJvms(List<Experiment> experiments) {
        return inParallel(experiments.stream().map(List::of).toList(), false);
    }

    @Override
    public List<ForkRun> runReloaded(List<Experiment> experiments) {
        int share = Math.max(LEAST_SHARE, (experiments.size() + settings.forks() - 1) / settings.forks());
        List<List<Experiment>> shares = new ArrayList<>();
        for (int from = 0; from < experiments.size(); from += share) {
            shares.add(experiments.subList(from, Math.min(experiments.size(), from + share)));
        }
        return inParallel(shares, true);
    }

    /** Runs an experiment in a JVM of its own, and keeps its failures and its output. */
    public Transcript transcribe(Experiment experiment) {
        return inFork(
                List.of(experiment),
                false,
                true,
                (fork, events, runs) ->
                        new Transcript(runs.get(0), events.begun().get(0).thrown(), fork.logTail(LOG_OF_REPLAY)));
    }

    @Override
    public void close() {
        cleanUp();
        ForkLifetime.removeHook(onExit);
    }

    private List<ForkRun> inParallel(List<List<Experiment>> shares, boolean reloads) {
        return SideBySide.run(
                shares, () -> command.leftFiles().areCreated() ? 1 : settings.forks(), share -> runAll(share, reloads));
    }

    /** What one fork does not get to is left to the next. */
    private List<ForkRun> runAll(List<Experiment> experiments, boolean reloads) {
        List<ForkRun> runs = new ArrayList<>();
        while (runs.size() < experiments.size()) {
            runs.addAll(inFork(
                    experiments.subList(runs.size(), experiments.size()),
                    reloads,
                    false,
                    (fork, events, ofFork) -> ofFork));
        }
        return runs;
    }

    private <T> T inFork(List<Experiment> experiments, boolean reloads, boolean keepsFailures, Harvest<T> harvest) {
        Duration begin = elapsed();
        try {
            Fork fork = startFork(experiments, reloads, keepsFailures);
            ForkEvents events = new ForkEvents(experiments, orders::isDisabled);
            try {
                List<ForkRun> runs = follow(fork, events, reloads, begin);
                return runs.isEmpty()
                        ? inFork(experiments, reloads, keepsFailures, harvest)
                        : harvest.from(fork, events, runs);
            } finally {
                end(fork, events.hasRunAll());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run a forked JVM: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new OutOfTime();
        }
    }

    /** Returns nothing if the JVM has crashed with the archive, which is likelier its doing than a test's. */
    private List<ForkRun> follow(Fork fork, ForkEvents events, boolean reloads, Duration begin)
            throws IOException, InterruptedException {
        try (InputStream in =
                new FileInputStream(fork.folder().resolve(ForkMain.EVENTS_FILE).toFile())) {
            String death;
            try {
                death = watch(fork, events, in, reloads);
            } catch (OutOfTime e) {
                events.readFrom(in);
                throw new OutOfTime(events.begun().stream()
                        .map(reader -> reader.cutShort(reloads))
                        .toList());
            }
            if (fork.hasCrashed() && command.giveUpArchive()) {
                return List.of();
            }
            if (events.begun().isEmpty() || (!reloads && !events.hasRunTests())) {
                throw new IllegalStateException("A forked JVM " + where(fork.variations()) + death
                        + " before its first test. It printed:\n" + fork.logTail(LOG_TAIL));
            }
            List<ForkRun> runs = new ArrayList<>();
            Duration shareOfRest = events.shareOfRest(budget.since(begin));
            for (EventReader reader : events.begun()) {
                if (!fork.variations().isEmpty()) {
                    reader.failIfNotFound(reached::contains);
                }
                runs.add(reader.finish(reloads, death, reader.ownTime().plus(shareOfRest)));
                if (!reloads) {
                    takeNote(reader, runs.get(0));
                }
            }
            return runs;
        }
    }

    /** The first run of the whole suite stands for a plain build, and tells how long tests and forks will live. */
    private synchronized void takeNote(EventReader reader, ForkRun run) {
        reached.addAll(reader.reached());
        Variations variations = run.experiment().variations();
        if (!afterFirstRun || !variations.isEmpty()) {
            reader.engineFailures().forEach(failure -> engineFailures.add(where(variations) + failure));
        }
        if (!afterFirstRun) {
            patience.learnFrom(run);
            afterFirstRun = run.rest().isEmpty();
            quickTests = afterFirstRun && elapsed().compareTo(QUICK_SUITE) < 0;
        }
    }

    private static String where(Variations variations) {
        return variations.isEmpty() ? "" : "(" + variations + ") ";
    }

    private synchronized Fork startFork(List<Experiment> experiments, boolean reloads, boolean keepsFailures)
            throws IOException {
        budget.checkTime();
        Path own = Files.createDirectory(folder.resolve(Integer.toString(++started, Character.MAX_RADIX)));
        Files.createFile(own.resolve(ForkMain.EVENTS_FILE));

        ProcessBuilder builder = command.prepare(own, experiments, reloads, keepsFailures, quickTests || reloads);
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(own.resolve(Fork.LOG_FILE).toFile())
                .start();
        Fork fork = new Fork(process, own, experiments.get(0).variations(), builder.environment());
        running.add(fork);
        return fork;
    }

    /** Waits until the fork ends or its events stand still for too long, and says which. */
    private String watch(Fork fork, ForkEvents events, InputStream in, boolean reloads)
            throws InterruptedException, IOException {
        Duration progress = elapsed();
        while (!fork.process().waitFor(POLL_MILLIS, MILLISECONDS)) {
            budget.checkTime();
            if (events.readFrom(in)) {
                progress = elapsed();
                if (events.isComplete()) {
                    ForkLifetime.release(fork.process());
                }
            }
            Optional<String> hang = patience.check(events, budget.since(progress), reloads, fork.variations());
            if (hang.isPresent()) {
                return hang.get();
            }
        }
        budget.checkOpen();
        events.readFrom(in);
        return "ended the JVM with exit code " + fork.process().exitValue();
    }

    private synchronized void end(Fork fork, boolean hasRunAll) {
        ForkLifetime.kill(fork.process());
        running.remove(fork);
        command.leftFiles().clearAfter(fork.folder(), hasRunAll);
        new TreeDeletion(fork.folder()).tryOnce();
    }

    private synchronized void cleanUp() {
        budget.close();
        List.copyOf(running).forEach(fork -> end(fork, false));
        command.close();
        new TreeDeletion(folder).tryOnce();
    }

    /** Takes what is wanted from a fork that has ended, before its folder is deleted. */
    private interface Harvest<T> {
        T from(Fork fork, ForkEvents events, List<ForkRun> runs) throws IOException;
    }
}
