package dev.belljar.hunt.cause.order.usage;

import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;

/** What scans have shown of the initialiser of one class. */
public final class Initialiser {

    private final String name;
    private final Set<Leaf> read = new TreeSet<>(Comparator.comparing(Leaf::toString));
    private final Set<Leaf> written = new TreeSet<>(Comparator.comparing(Leaf::toString));
    private final Set<SelectedTest> firstUsers = new LinkedHashSet<>();

    Initialiser(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public Set<Leaf> read() {
        return read;
    }

    public Set<Leaf> written() {
        return written;
    }

    /** Returns the tests that have set it off. */
    public Set<SelectedTest> firstUsers() {
        return firstUsers;
    }

    void ranFor(SelectedTest test, FirstUse use) {
        firstUsers.add(test);
        read.addAll(use.read().keySet());
        written.addAll(use.written());
    }
}
