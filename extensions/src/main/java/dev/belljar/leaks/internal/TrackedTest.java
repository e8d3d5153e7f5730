package dev.belljar.leaks.internal;

import dev.belljar.leaks.internal.watch.Suspect;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A running test, or a class or method that contains tests. */
final class TrackedTest implements Suspect {

    /** What a test or container is, worked out only when a report needs it. */
    interface Description {

        /** Returns, say, {@code shop.CartTest#adds[2]}. */
        String name();

        IgnoreRules ignores();

        /** Whether it has code that runs after the tests inside it, and may stop what they started. */
        boolean cleansUp();

        /** Whether it is a class whose application context outlives it, or a method of one. */
        default boolean hasCachedContext() {
            return false;
        }

        /** Asked of an outermost one: whether a class that the tracker does not hear of cleans up after it. */
        default boolean liesInUnheardCleanUp() {
            return false;
        }

        /** Whether nothing else can be running, not even a test that the tracker does not hear of. */
        default boolean runsAlone() {
            return false;
        }
    }

    final @Nullable TrackedTest parent;
    final Description description;
    int runningChildren;
    boolean hadChild;
    boolean finished;

    private final boolean test;
    private final Thread thread = Thread.currentThread();
    private volatile Set<String> poolLibraries = Set.of();

    TrackedTest(@Nullable TrackedTest parent, boolean test, Description description) {
        this.parent = parent;
        this.test = test;
        this.description = description;
    }

    @Override
    public boolean isTest() {
        return test;
    }

    @Override
    public Thread thread() {
        return thread;
    }

    @Override
    public boolean hasCachedContext() {
        return description.hasCachedContext() || (parent != null && parent.hasCachedContext());
    }

    @Override
    public void contextPoolGrew(Set<String> packages) {
        poolLibraries = Stream.concat(poolLibraries.stream(), packages.stream()).collect(Collectors.toSet());
    }

    /** Whether the key is named after a library that has started a context's pool here, and so is that library's own bookkeeping. */
    boolean startedLibraryOf(String propertyKey) {
        return poolLibraries.stream().anyMatch(library -> propertyKey.startsWith(library + "."));
    }

    /** Returns this one and those around it, from the inside out. */
    List<TrackedTest> line() {
        List<TrackedTest> line = new ArrayList<>();
        for (TrackedTest each = this; each != null; each = each.parent) {
            line.add(each);
        }
        return line;
    }
}
