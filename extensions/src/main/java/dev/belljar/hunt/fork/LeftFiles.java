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

    private final Set<SelectedTest> watched = new HashSet<>();
    private final Map<Path, List<Object>> running = new HashMap<>();

    /** What forks have run without creating a file. */
    private final Set<List<Object>> tidy = new HashSet<>();

    private boolean areCreated;

    LeftFiles(Path reports) {
        this.aside = reports.toAbsolutePath().resolve("hunt-files");
    }

    /**
     * Watching takes the agent, which costs time. So as long as no fork has created a file, only the first run of each test is watched.
     * Afterwards each fork is, unless it repeats one that has created none, as those of a confirmation mostly do.
     */
    synchronized boolean areToBeWatchedIn(List<Experiment> experiments, Path forkFolder) {
        List<Object> course = experiments.stream()
                .<Object>map(each -> List.of(each.order(), each.variations()))
                .toList();
        boolean isWatched = watched.addAll(experiments.stream()
                        .flatMap(each -> each.order().stream())
                        .toList())
                || (areCreated && !tidy.contains(course));
        if (isWatched) {
            running.put(forkFolder, course);
        }
        return isWatched;
    }

    /** Whether tests create files, which a fork beside theirs would see. */
    synchronized boolean areCreated() {
        return areCreated;
    }

    /** Moves aside what a fork that has ended has left. */
    synchronized void clearAfter(Path forkFolder) {
        try {
            List<Path> own = FileJournal.read(forkFolder);
            areCreated |= !own.isEmpty();
            Optional.ofNullable(running.remove(forkFolder))
                    .filter(course -> own.isEmpty())
                    .ifPresent(tidy::add);
            FileJournal.moveAside(own, aside);
        } catch (IOException folderIsGone) {
            // Without the journal, nothing is known to be the fork's.
        }
    }

    /** Returns the folder with the files, if any have been moved there. */
    synchronized Optional<Path> folder() {
        return Optional.of(aside).filter(folder -> areCreated && Files.isDirectory(folder));
    }
}
