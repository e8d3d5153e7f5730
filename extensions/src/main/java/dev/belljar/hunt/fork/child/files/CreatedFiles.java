package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.fork.TextLists;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Tells the files that this fork creates from those that were there before, and keeps the {@link FileJournal} of the first. */
public final class CreatedFiles {

    private final Places places;
    private final Path forkFolder;
    private final Path aside;
    private final Set<Path> created = new LinkedHashSet<>();

    /** They stay the user's even if a test deletes them and makes them again. */
    private final Set<Path> wereThere = new HashSet<>();

    /** The same for all that lies in a folder that was there and has been moved. */
    private final List<Path> moved = new ArrayList<>();

    /** Begins to listen, for the rest of the JVM's life. */
    public CreatedFiles(Places places, Path forkFolder, Path aside) {
        this.places = places;
        this.forkFolder = forkFolder;
        this.aside = aside;
        Runnable unused = FileCalls.listen(use -> {
            if (use.changes() && (places.isWatched(use.path()) || use.source().isPresent())) {
                follow(use);
            }
        });
    }

    /** Gives the next experiment in this JVM the files that the first has found. */
    public void setBack() {
        setBack(path -> true);
    }

    Places places() {
        return places;
    }

    synchronized boolean contains(Path path) {
        return created.contains(path);
    }

    void setBack(Predicate<Path> which) {
        Map<Boolean, List<Path>> byPlace;
        synchronized (this) {
            byPlace = created.stream().filter(which).collect(Collectors.partitioningBy(places::isTemporary));
        }
        FileJournal.moveAside(requireNonNull(byPlace.get(true)), forkFolder.resolve("aside"));
        FileJournal.moveAside(requireNonNull(byPlace.get(false)), aside);
    }

    private synchronized void follow(FileUse use) {
        Path path = use.path();
        Optional<Path> source = use.source().filter(Disk::mayExist);
        if (source.filter(from -> places.isWatched(from) && !created.contains(from))
                .isPresent()) {
            moved.addAll(List.of(source.get(), path));
            created.removeIf(each -> each.startsWith(path));
            write(FileJournal.TAKEN_OVER, path);
        } else if (!created.contains(path) && places.isWatched(path)) {
            if (wereThere.contains(path)
                    || moved.stream().anyMatch(path::startsWith)
                    || places.isInCache(path)
                    || (use.effect() != FileUse.Effect.HAS_CREATED && Disk.mayExist(path))) {
                wereThere.add(path);
            } else if (use.effect() != FileUse.Effect.DELETES) {
                add(path);
                source.ifPresent(from -> List.copyOf(created).stream()
                        .filter(inside -> inside.startsWith(from))
                        .forEach(inside -> add(path.resolve(from.relativize(inside)))));
            }
        }
    }

    private void add(Path path) {
        if (created.add(path) && !places.isTemporary(path)) {
            write(FileJournal.CREATED, path);
        }
    }

    private void write(String what, Path path) {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(
                new FileOutputStream(forkFolder.resolve(FileJournal.NAME).toFile(), true)))) {
            TextLists.write(out, List.of(what, path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
