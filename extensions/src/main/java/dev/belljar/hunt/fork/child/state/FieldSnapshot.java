package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A copy of what can be reached from one value, breadth first and within bounds. */
final class FieldSnapshot {

    /** Comparing so many values takes no time to speak of. */
    static final int SMALL = 100;

    private static final int MOST_VALUES = 5_000;
    private static final int DEEPEST = 8;

    /** Behind a logger or a mock lies all of its library, most of which is noise. */
    private static final int MOST_FOREIGN_VALUES = 300;

    private static final int DEEPEST_FOREIGN = 3;

    /** One value. It has a shape only if it was taken apart. */
    static final class Node {
        final @Nullable Object value;
        final int depth;
        final int foreignDepth;

        @Nullable
        Shape shape;

        List<Node> parts = List.of();

        private Node(@Nullable Object value, int depth, int foreignDepth) {
            this.value = value;
            this.depth = depth;
            this.foreignDepth = foreignDepth;
        }
    }

    private final Node root;
    private final List<Node> opened = new ArrayList<>(2);
    private int values = 1;
    private int foreignValues;

    FieldSnapshot(@Nullable Object value, Shapes shapes) {
        root = new Node(value, 0, 0);
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
        open(root, shapes, seen);
        for (int i = 0; i < opened.size() && values < MOST_VALUES; i++) {
            Node node = opened.get(i);
            if (requireNonNull(node.shape).kind() != Shape.Kind.SUMMARY) {
                node.parts.forEach(part -> open(part, shapes, seen));
            }
        }
    }

    Node root() {
        return root;
    }

    int size() {
        return values;
    }

    boolean contains(Object object) {
        return opened.stream().anyMatch(node -> node.value == object);
    }

    /** Whether a field with this value is as it was when the copy was taken. */
    boolean matches(@Nullable Object value) {
        if (!PlainValues.same(root.value, value)) {
            return false;
        }
        for (Node node : opened) {
            if (hasChanged(node)) {
                return false;
            }
        }
        return true;
    }

    private void open(Node node, Shapes shapes, Set<Object> seen) {
        Object value = node.value;
        if (value == null || values >= MOST_VALUES || node.depth >= DEEPEST) {
            return;
        }
        try {
            Shape shape = shapes.of(value);
            if (shape == null) {
                return;
            }
            int foreignDepth = node.foreignDepth + (shape.kind() == Shape.Kind.FOREIGN_OBJECT ? 1 : 0);
            if ((foreignDepth > 0 && (foreignDepth > DEEPEST_FOREIGN || foreignValues >= MOST_FOREIGN_VALUES))
                    || !seen.add(value)) {
                return;
            }
            List<Node> parts = new ArrayList<>();
            for (Object part : shape.reader().apply(value)) {
                parts.add(new Node(part, node.depth + (shape.isObject() ? 1 : 0), foreignDepth));
            }
            node.shape = shape;
            node.parts = parts;
            values += parts.size();
            foreignValues += foreignDepth > 0 ? parts.size() : 0;
            opened.add(node);
        } catch (RuntimeException changedByAnotherThread) {
            // It stays closed.
        }
    }

    static boolean hasChanged(Node node) {
        try {
            List<@Nullable Object> now = requireNonNull(node.shape).reader().apply(requireNonNull(node.value));
            boolean changed = now.size() != node.parts.size();
            for (int i = 0; i < now.size() && !changed; i++) {
                changed = !PlainValues.same(node.parts.get(i).value, now.get(i));
            }
            return changed;
        } catch (RuntimeException changedByAnotherThread) {
            return true;
        }
    }
}
