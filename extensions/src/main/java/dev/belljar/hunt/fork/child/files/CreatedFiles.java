package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.fork.TextLists;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.File;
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
import java.util.stream.Stream;

/** Tells the files that this fork creates from those that were there before, and keeps the {@link FileJournal} of the first. */
public final class CreatedFiles {

    private final Places places;
    private final Path forkFolder;
    private final Path aside;
    private final Set<Path> created = new LinkedHashSet<>();

    /** The files that were there and that tests have changed, by their paths without links. */
    private final Set<Path> changed = new HashSet<>();

    /** What stays the user's even if this fork makes it: a file that it has deleted before, or one that belongs to a changed one. */
    private final List<Predicate<Path>> users = new ArrayList<>();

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

    /** Whether this fork has created all files of an embedded database, whose names begin as the given path does. */
    public synchronized boolean includeDatabase(String location) {
        Path database = requireNonNull(Disk.pathOf(new File(location)));
        try {
            List<Path> files = Disk.list(requireNonNull(database.getParent())).stream()
                    .filter(file -> file.toString().startsWith(database.toString()))
                    .toList();
            return !files.isEmpty() && created.containsAll(files);
        } catch (IOException e) {
            return false;
        }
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
        if (source.filter(this::isOfAnother).isPresent()) {
            Stream.of(source.get(), path)
                    .map(Disk::withoutLinks)
                    .forEach(moved -> leaveToUser(each -> each.startsWith(moved)));
            return;
        }
        if (!isOfAnother(path) || places.isInCache(path)) {
            return;
        }
        Path real = Disk.withoutLinks(path);
        boolean exists = use.effect() != FileUse.Effect.HAS_CREATED && Disk.mayExist(path);
        if (exists && !isCreatedThroughLink(real)) {
            changeExisting(real, use);
        } else if (!exists
                && use.effect() != FileUse.Effect.DELETES
                && users.stream().noneMatch(user -> user.test(real))) {
            add(path);
            source.ifPresent(from -> addContents(from, path));
        }
    }

    private boolean isOfAnother(Path path) {
        return places.isWatched(path) && !created.contains(path);
    }

    private boolean isCreatedThroughLink(Path real) {
        return created.stream()
                .anyMatch(own -> own.endsWith(real.getFileName())
                        && Disk.withoutLinks(own).equals(real));
    }

    /** Follows a folder that is moved. */
    private void addContents(Path from, Path to) {
        List.copyOf(created).stream()
                .filter(inside -> inside.startsWith(from))
                .forEach(inside -> add(to.resolve(from.relativize(inside))));
    }

    /** To make sure that a folder exists changes nothing. */
    private void changeExisting(Path real, FileUse use) {
        if (!Disk.isFolder(real) && changed.add(real)) {
            leaveToUser(places.belongingTo(real));
        } else if (use.effect() == FileUse.Effect.DELETES && changed.add(real)) {
            leaveToUser(real::equals);
        }
    }

    private void leaveToUser(Predicate<Path> paths) {
        users.add(paths);
        for (Path path : List.copyOf(created)) {
            if (paths.test(Disk.withoutLinks(path))) {
                created.remove(path);
                write(FileJournal.OF_USER, path);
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
