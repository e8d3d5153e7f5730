package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.fork.TextLists;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The files that a fork has created, in a file of its own. So the hunt knows them even if the fork dies. */
public final class FileJournal {

    static final String NAME = "created";
    static final String CREATED = "created";

    /** The file has turned out to hold, or to belong to, one that was there before. */
    static final String OF_USER = "of the user";

    private FileJournal() {}

    /** Returns what the fork in this folder has created, in that order. */
    public static List<Path> read(Path forkFolder) throws IOException {
        Path journal = forkFolder.resolve(NAME);
        Set<Path> created = new LinkedHashSet<>();
        if (Files.exists(journal)) {
            for (List<String> entry : TextLists.readWhole(new ByteArrayInputStream(Files.readAllBytes(journal)))) {
                Path path = Path.of(entry.get(1));
                if (entry.get(0).equals(CREATED)) {
                    created.add(path);
                } else {
                    created.remove(path);
                }
            }
        }
        return List.copyOf(created);
    }

    /**
     * Moves files into a folder. Nothing is overwritten, since a test's copy may be the only one
     * of a file that it has changed. A folder goes only if that leaves it empty.
     */
    public static void moveAside(List<Path> created, Path aside) {
        for (Path path : created.stream().sorted(Comparator.reverseOrder()).toList()) {
            try {
                if (Disk.attributesOf(path).isDirectory()) {
                    Files.delete(path);
                } else {
                    move(path, aside);
                }

            } catch (IOException goneOrInUse) {
                // What stays counts as a file that was there before.
            }
        }
    }

    private static void move(Path file, Path aside) throws IOException {
        Path project = Path.of("").toAbsolutePath();
        Path first = aside.resolve(
                file.startsWith(project) ? project.relativize(file) : file.subpath(0, file.getNameCount()));
        Files.createDirectories(requireNonNull(first.getParent()));
        Path target = first;
        for (int number = 2; Disk.mayExist(target); number++) {
            if (Disk.attributesOf(file).isRegularFile()
                    && Disk.attributesOf(target).isRegularFile()
                    && Files.mismatch(file, target) < 0) {
                Files.delete(file);
                return;
            }
            target = first.resolveSibling(first.getFileName() + "." + number);
        }
        Files.move(file, target);
    }
}
