package dev.belljar.leaks.internal;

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
record Change(
        Watch watch,
        Object key,
        @Nullable Object before,
        @Nullable Object after,
        boolean harmless,
        Set<Node> suspects,
        Set<Node> holders,
        @Nullable String doubt) {

    /** Between a class and its first test no event tells who acted, and the class stands for both. */
    static Optional<Node> outermostOfOneLine(Set<Node> nodes) {
        return nodes.stream().anyMatch(node -> node.line().containsAll(nodes))
                ? nodes.stream().min(Comparator.comparingInt(node -> node.line().size()))
                : Optional.empty();
    }

    boolean isDue() {
        return holders.stream().allMatch(holder -> holder.finished);
    }

    /** Whether it is neither harmless nor ignored. */
    boolean isLeak() {
        return !harmless
                && !suspects.isEmpty()
                && named().stream().noneMatch(node -> node.description.ignores().covers(watch.kind(), watch.name(key)));
    }

    Leak toLeak() {
        return new Leak(
                named().stream().map(node -> node.description.name()).sorted().toList(),
                doubt,
                watch.kind(),
                watch.name(key),
                watch.show(key, before),
                watch.show(key, after),
                watch.fix(key),
                watch.poolOf(key),
                List.of());
    }

    private Set<Node> named() {
        return doubt == null ? Set.of(outermostOfOneLine(suspects).orElseThrow()) : suspects;
    }
}
