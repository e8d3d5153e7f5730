package dev.belljar.leaks.internal;

import dev.belljar.leaks.internal.startup.ContextStarts;
import dev.belljar.leaks.internal.watch.LeakKind;
import dev.belljar.leaks.internal.watch.Watch;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A change of one key that may yet be undone.
 *
 * @param suspects those that may have made it
 * @param holders those that may undo it; it is a leak once they have all finished
 * @param doubt why the suspects cannot be blamed, or null if they can
 */
record PendingChange(
        LeakKind kind,
        Watch watch,
        Object key,
        @Nullable Object before,
        @Nullable Object after,
        boolean harmless,
        Set<TrackedTest> suspects,
        Set<TrackedTest> holders,
        @Nullable String doubt) {

    /** Between a class and its first test no event tells who acted, and the class stands for both. */
    static Optional<TrackedTest> outermostOfOneLine(Set<TrackedTest> tests) {
        return tests.stream().anyMatch(test -> test.line().containsAll(tests))
                ? tests.stream().min(Comparator.comparingInt(test -> test.line().size()))
                : Optional.empty();
    }

    /** Whether a class has made it that has all these inside it. */
    boolean isOfClassAround(Set<TrackedTest> tests) {
        return outermostOfOneLine(suspects)
                .filter(maker -> !tests.isEmpty() && !tests.contains(maker))
                .filter(maker -> tests.stream().allMatch(test -> test.line().contains(maker)))
                .isPresent();
    }

    boolean isDue() {
        return holders.stream().allMatch(holder -> holder.finished);
    }

    /** Whether it is neither harmless nor ignored. */
    boolean isLeak() {
        return !harmless
                && !suspects.isEmpty()
                && named().stream().noneMatch(test -> test.description.ignores().covers(kind.label(), watch.name(key)));
    }

    boolean isStartUp(ContextStarts contexts) {
        return watch.isOfContext(key)
                || contexts.gave(kind, key, after, doubt != null)
                || (kind == LeakKind.PROPERTY
                        && suspects.stream().anyMatch(test -> test.startedLibraryOf(watch.name(key))));
    }

    Leak toLeak(boolean startUp) {
        return new Leak(
                named().stream().map(test -> test.description.name()).sorted().toList(),
                doubt,
                startUp,
                kind.label(),
                watch.name(key),
                watch.show(key, before),
                watch.show(key, after),
                watch.fix(key),
                watch.poolOf(key),
                List.of());
    }

    private Set<TrackedTest> named() {
        return doubt == null ? Set.of(outermostOfOneLine(suspects).orElseThrow()) : suspects;
    }
}
