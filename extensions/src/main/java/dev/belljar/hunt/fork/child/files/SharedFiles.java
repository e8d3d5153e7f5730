package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.fork.child.uses.Access;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files and folders that tests use outside their own temporary folders. Only those that this fork has created are ever set back. */
public final class SharedFiles implements StateSource {

    /** Of a larger file, the start and the size are compared. */
    private static final int MOST_BYTES = 1 << 20;

    private static final LeafValue MISSING = new LeafValue(1, "absent");
    private static final LeafValue FOLDER = new LeafValue(2, "a folder");

    private final StateUses uses;
    private final CreatedFiles created;
    private final Places places;
    private final Runnable endListening;

    /** The files that have been changed, and their folders. */
    private final Map<String, Path> paths = new HashMap<>();

    /** What those held when the running phase first touched them. */
    private final Map<String, LeafValue> touched = new LinkedHashMap<>();

    private final Map<Path, byte[]> markedFiles = new HashMap<>();
    private Set<Path> marked = Set.of();

    /** The uses that a driver of a database makes are not recorded, since the tables stand for them. */
    public SharedFiles(StateUses uses, CreatedFiles created, BooleanSupplier isInDriver) {
        this.uses = uses;
        this.created = created;
        this.places = created.places();
        this.endListening = FileCalls.listen(use -> {
            if (places.isWatched(use.path()) && !isInDriver.getAsBoolean()) {
                uses.record(() -> follow(use));
            }
        });
    }

    @Override
    public Map<Leaf, LeafValue> contentsOf(String name) {
        // An initialiser may look for hundreds of resources that no test ever changes.
        return Map.of(Leaf.of(name), paths.containsKey(name) ? valueOf(name) : LeafValue.UNTOLD);
    }

    @Override
    public List<StateChange> takeChanges(StateChange.Phase phase, String test) {
        List<StateChange> changes = new ArrayList<>();
        touched.forEach((name, before) -> {
            LeafValue after = valueOf(name);
            if (after.hash() != before.hash()) {
                changes.add(new StateChange(Leaf.of(name), before, after, phase));
            }
            boolean isThere = !before.equals(MISSING) || !after.equals(MISSING);
            if (isThere && StateKind.FILE.includes(name) && !created.contains(pathOf(name))) {
                uses.cannotSetBack(name);
            }
        });
        touched.clear();
        return changes;
    }

    @Override
    public void mark(List<Leaf> leaves) {
        marked = paths.values().stream().filter(Disk::mayExist).collect(Collectors.toSet());
        for (Path file : pathsOf(leaves, StateKind.FILE)) {
            try {
                if (created.contains(file) && Disk.attributesOf(file).size() <= MOST_BYTES) {
                    markedFiles.put(file, Disk.read(file, MOST_BYTES));
                }
            } catch (IOException noFile) {
                // There are no contents to bring back.
            }
        }
    }

    @Override
    public void undo(List<Leaf> leaves) {
        List<Path> undone = Stream.of(StateKind.FILE, StateKind.FOLDER)
                .flatMap(kind -> pathsOf(leaves, kind).stream())
                .toList();
        List<Path> folders = pathsOf(leaves, StateKind.FOLDER);
        created.setBack(path -> !marked.contains(path)
                && undone.stream()
                        .anyMatch(each -> path.startsWith(each) && !(path.equals(each) && folders.contains(each))));
        markedFiles.forEach((file, bytes) -> {
            try (OutputStream out = new FileOutputStream(file.toFile())) {
                out.write(bytes);
            } catch (IOException e) {
                // The victim then fails as before, and the file is not named.
            }
        });
    }

    @Override
    public void close() {
        endListening.run();
    }

    private void follow(FileUse use) {
        String name = nameOf(use.effect() == FileUse.Effect.LISTS ? StateKind.FOLDER : StateKind.FILE, use.path());
        Path folder = use.path().getParent();
        if (use.changes() && folder != null) {
            touch(name, use.path());
            touch(nameOf(StateKind.FOLDER, folder), folder);
        }
        uses.used(this, name, use.access());
        if (use.access() != Access.REPLACE) {
            uses.lines().read(name, !use.changes());
        }
    }

    private void touch(String name, Path path) {
        paths.put(name, path);
        touched.computeIfAbsent(name, this::valueOf);
        uses.lines().wrote(Leaf.of(name), uses.lines().here(name));
    }

    private LeafValue valueOf(String name) {
        Path path = pathOf(name);
        try {
            if (StateKind.FOLDER.includes(name)) {
                return valueOfEntries(Disk.mayExist(path) ? Disk.list(path) : List.of());
            }
            BasicFileAttributes attributes = Disk.attributesOf(path);
            long size = attributes.size();
            // To read a pipe would take away what it holds.
            int contents = attributes.isRegularFile() ? Arrays.hashCode(Disk.read(path, MOST_BYTES)) : 0;
            return attributes.isDirectory()
                    ? FOLDER
                    : new LeafValue(((size + 1) << Integer.SIZE) + contents, size + (size == 1 ? " byte" : " bytes"));
        } catch (IOException e) {
            return MISSING;
        }
    }

    /** Numbers in names are mostly drawn anew in each run. */
    private LeafValue valueOfEntries(List<Path> all) {
        List<Path> entries = all.stream().filter(places::isWatched).toList();
        long hash = entries.stream()
                .mapToLong(entry -> String.valueOf(entry.getFileName())
                                .replaceAll("\\d", "")
                                .hashCode()
                        + (1L << Integer.SIZE))
                .sum();
        return new LeafValue(hash + 1, entries.size() + (entries.size() == 1 ? " entry" : " entries"));
    }

    private String nameOf(StateKind kind, Path path) {
        return kind.named(places.textOf(path));
    }

    private Path pathOf(String name) {
        return requireNonNull(paths.get(name));
    }

    private List<Path> pathsOf(List<Leaf> leaves, StateKind kind) {
        return leaves.stream()
                .filter(leaf -> leaf.kind() == kind)
                .flatMap(leaf -> Stream.ofNullable(paths.get(leaf.field())))
                .toList();
    }
}
