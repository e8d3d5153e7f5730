package dev.belljar.internal.running;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The folders that a run would remove at its end. If a test passes by exiting a child JVM, the parent has to remove them. */
public final class Leftovers {

    private final List<Path> folders = new ArrayList<>();
    private boolean kept;

    Leftovers() {}

    public synchronized void add(Path folder) {
        folders.add(folder);
    }

    /** Says that the folders may hold something that is to stay, such as the files of a failed test. */
    public synchronized void keep() {
        kept = true;
    }

    public synchronized List<Path> folders() {
        return kept ? List.of() : List.copyOf(folders);
    }
}
