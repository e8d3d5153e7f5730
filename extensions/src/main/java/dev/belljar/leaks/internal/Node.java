package dev.belljar.leaks.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running test, or a class or method that contains tests. */
final class Node {

    /** What a node is, worked out only when a report needs it. */
    interface Description {

        /** Returns, say, {@code shop.CartTest#adds[2]}. */
        String name();

        Ignores ignores();

        /** Whether the node has code that runs after the tests inside it, and may stop what they started. */
        boolean cleansUp();

        /** Asked of an outermost node: whether a class that the ledger does not hear of cleans up after it. */
        default boolean liesInUnheardCleanUp() {
            return false;
        }

        /** Whether nothing else can be running, not even a test that the ledger does not hear of. */
        default boolean runsAlone() {
            return false;
        }
    }

    final @Nullable Node parent;
    final Description description;
    int runningChildren;
    boolean hadChild;
    boolean finished;

    /** The node that this one's thread ran before. */
    @Nullable
    Node below;

    private final boolean test;
    private final Thread thread = Thread.currentThread();

    Node(@Nullable Node parent, boolean test, Description description) {
        this.parent = parent;
        this.test = test;
        this.description = description;
    }

    boolean isTest() {
        return test;
    }

    Thread thread() {
        return thread;
    }

    /** Returns this node and those around it, from the inside out. */
    List<Node> line() {
        List<Node> line = new ArrayList<>();
        for (Node each = this; each != null; each = each.parent) {
            line.add(each);
        }
        return line;
    }
}
