package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.state.Leaf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives objects the contents that a {@link FieldSnapshot} has of them. */
final class Restoring {

    private Restoring() {}

    /** Restores the node's object, and all that lies behind it. */
    static void all(FieldSnapshot.Node node) {
        node.parts.forEach(Restoring::all);
        if (node.shape != null && FieldSnapshot.hasChanged(node)) {
            write(node, node.parts);
        }
    }

    /** Restores one field or entry, and writes it into the object that is there now. If either has no such path, it goes as far as both do. */
    static void part(FieldSnapshot.Node earlierValue, FieldSnapshot.Node presentValue, String path) {
        FieldSnapshot.Node earlier = unwrapped(earlierValue);
        FieldSnapshot.Node present = unwrapped(presentValue);
        if (!areAlike(earlier, present)) {
            return;
        }
        int width = requireNonNull(present.shape).kind() == Shape.Kind.MAP ? 2 : 1;
        int from = indexIn(earlier, path, width);
        int to = indexIn(present, path, width);
        if (from >= 0 && to >= 0) {
            String rest = path.substring(stepIn(present, to, path).orElseThrow().length());
            FieldSnapshot.Node earlierPart = earlier.parts.get(from + width - 1);
            FieldSnapshot.Node presentPart = present.parts.get(to + width - 1);
            if (!rest.isEmpty() && areAlike(unwrapped(earlierPart), unwrapped(presentPart))) {
                part(earlierPart, presentPart, rest);
                return;
            }
        }
        List<FieldSnapshot.Node> restored = from < 0 ? List.of() : earlier.parts.subList(from, from + width);
        restored.forEach(Restoring::all);
        List<FieldSnapshot.Node> parts = new ArrayList<>(present.parts);
        List<FieldSnapshot.Node> place =
                to < 0 ? parts.subList(parts.size(), parts.size()) : parts.subList(to, to + width);
        place.clear();
        place.addAll(restored);
        write(present, parts);
    }

    /** Returns the place of the field or the key with which the path begins, or -1. */
    private static int indexIn(FieldSnapshot.Node node, String path, int width) {
        return IntStream.iterate(0, index -> index < node.parts.size(), index -> index + width)
                .filter(index -> stepIn(node, index, path).isPresent())
                .findFirst()
                .orElse(-1);
    }

    private static Optional<String> stepIn(FieldSnapshot.Node node, int index, String path) {
        Shape shape = requireNonNull(node.shape);
        Stream<String> steps = shape.isObject()
                ? Stream.of("." + shape.names().get(index))
                : Stream.of(false, true).map(secret -> Leaves.keyOf(node.parts.get(index), secret));
        return steps.filter(step -> path.equals(step) || new Leaf("", step).holds(new Leaf("", path)))
                .findFirst();
    }

    private static boolean areAlike(FieldSnapshot.Node one, FieldSnapshot.Node other) {
        return one.shape != null
                && other.shape != null
                && (one.shape.isObject() ? one.shape.equals(other.shape) : one.shape.kind() == other.shape.kind());
    }

    private static FieldSnapshot.Node unwrapped(FieldSnapshot.Node node) {
        boolean wraps = node.shape != null && node.shape.kind() == Shape.Kind.WRAPPER && !node.parts.isEmpty();
        return wraps ? unwrapped(node.parts.get(0)) : node;
    }

    private static void write(FieldSnapshot.Node node, List<FieldSnapshot.Node> parts) {
        List<@Nullable Object> values = new ArrayList<>();
        parts.forEach(part -> values.add(part.value));
        try {
            requireNonNull(node.shape).writer().accept(requireNonNull(node.value), values);
        } catch (RuntimeException refused) {
            // The victim then fails as before, and the field is not named.
        }
    }
}
