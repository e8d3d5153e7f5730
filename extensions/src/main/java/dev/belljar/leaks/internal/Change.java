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

    /** Returns the leak, unless it is harmless or ignored. */
    Optional<Leak> toLeak() {
        if (harmless || suspects.isEmpty()) {
            return Optional.empty();
        }
        String name = watch.name(key);
        Set<Node> named = doubt == null ? Set.of(outermostOfOneLine(suspects).orElseThrow()) : suspects;
        if (named.stream().anyMatch(node -> node.description.ignores().covers(watch.kind(), name))) {
            return Optional.empty();
        }
        List<String> names =
                named.stream().map(node -> node.description.name()).sorted().toList();
        return Optional.of(new Leak(
                names, doubt, watch.kind(), name, watch.show(key, before), watch.show(key, after), watch.fix(name)));
    }
}
