package dev.belljar.hunt.fork;

import dev.belljar.hunt.fork.child.files.FileJournal;
import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Keeps the files that one fork has created from deciding the result of the next. */
final class LeftFiles {

    final Path aside;

    private final Map<Path, List<Experiment>> running = new HashMap<>();

    /** The tests that a fork has been watched running. */
    private final Set<SelectedTest> watched = new HashSet<>();

    /** What forks have run without creating a file. */
    private final Set<List<?>> tidy = new HashSet<>();

    private boolean areCreated;
    private boolean staysInPlace;

    LeftFiles(Path reports) {
        this.aside = reports.toAbsolutePath().resolve("hunt-files");
    }

    /**
     * Watching takes the agent, which costs time. So as long as no fork has created a file, only the first run of each test is watched.
     * Afterwards each fork is, unless it repeats one that has created none, as those of a confirmation mostly do.
     */
    synchronized boolean areToBeWatchedIn(List<Experiment> experiments, Path forkFolder) {
        boolean isWatched =
                !watched.containsAll(testsOf(experiments)) || (areCreated && !tidy.contains(courseOf(experiments)));
        if (isWatched) {
            running.put(forkFolder, experiments);
        }
        return isWatched;
    }

    /** A replay is a run as any build's, and leaves its files. */
    synchronized void leaveInPlace() {
        staysInPlace = true;
    }

    /** Whether tests create files, which a fork beside theirs would see. */
    synchronized boolean areCreated() {
        return areCreated;
    }

    /** Moves aside what a fork has left. One that has ended early tells nothing about the tests that it did not get to. */
    synchronized void clearAfter(Path forkFolder, boolean hasRunAll) {
        List<Experiment> experiments = running.remove(forkFolder);
        try {
            List<Path> own = staysInPlace ? List.of() : FileJournal.read(forkFolder);
            areCreated |= !own.isEmpty();
            if (experiments != null && hasRunAll) {
                watched.addAll(testsOf(experiments));
                if (own.isEmpty()) {
                    tidy.add(courseOf(experiments));
                }
            }
            FileJournal.moveAside(own, aside);
        } catch (IOException folderIsGone) {
            // Without the journal, nothing is known to be the fork's.
        }
    }

    /** Returns the folder with the files, if any have been moved there. */
    synchronized Optional<Path> folder() {
        return Optional.of(aside).filter(folder -> areCreated && Files.isDirectory(folder));
    }

    private static List<SelectedTest> testsOf(List<Experiment> experiments) {
        return experiments.stream().flatMap(each -> each.order().stream()).toList();
    }

    private static List<?> courseOf(List<Experiment> experiments) {
        return experiments.stream()
                .map(each -> List.of(each.order(), each.variations()))
                .toList();
    }
}
