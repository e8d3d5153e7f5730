package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A field, or a part of the JVM's own state, with what it held when it was last looked at. */
final class WatchedField {

    /**
     * What all fields of one experiment are compared with.
     *
     * @param secrets takes the values that are masked in a change
     */
    record Tools(Shapes shapes, LambdaTags lambdas, Consumer<List<String>> secrets) {}

    private record Contents(FieldSnapshot snapshot, Map<Leaf, LeafValue> leaves) {}

    private final String name;
    private final Supplier<@Nullable Object> getter;
    private final Consumer<@Nullable Object> setter;
    private final Tools tools;
    private final FieldSnapshot first;
    private FieldSnapshot snapshot;
    private FieldSnapshot marked;
    private @Nullable Leaves leaves;
    private @Nullable Contents contents;
    private boolean isGone;

    /** Whether it has changed without a use that was seen, as through reflection or through another field's reference. */
    private boolean changesUnseen;

    WatchedField(
            String name,
            @Nullable Object value,
            Supplier<@Nullable Object> getter,
            Consumer<@Nullable Object> setter,
            Tools tools) {
        this.name = name;
        this.getter = getter;
        this.setter = setter;
        this.tools = tools;
        this.snapshot = new FieldSnapshot(value, tools.shapes());
        this.first = snapshot;
        this.marked = snapshot;
    }

    String name() {
        return name;
    }

    int size() {
        return snapshot.size();
    }

    /** Returns the value, if it is a plain one. */
    Optional<LeafValue> plainValue() {
        Object value = snapshot.root().value;
        boolean ownConstant = value instanceof Enum<?> constant && name.endsWith("." + constant.name());
        return value != null && PlainValues.isPlain(value.getClass()) && !ownConstant
                ? Optional.of(shown(leavesOf(snapshot), ""))
                : Optional.empty();
    }

    /**
     * Adds the changes since the last call.
     *
     * @param used whether the field was seen to be used since then
     * @param thorough whether to look behind the reference of a field that was not
     */
    void collectChanges(boolean used, boolean thorough, StateChange.Phase phase, List<StateChange> changes) {
        Object value = getter.get();
        if (!isGone
                && ((used || thorough || changesUnseen)
                        ? snapshot.matches(value)
                        : PlainValues.same(snapshot.root().value, value))) {
            return;
        }
        Leaves before = leaves != null ? leaves : leavesOf(snapshot);
        snapshot = isGone ? first : new FieldSnapshot(value, tools.shapes());
        Leaves after = leavesOf(snapshot);
        leaves = after;
        List<String> paths = after.differencesFrom(before);
        for (String path : paths) {
            changes.add(new StateChange(new Leaf(name, path), shown(before, path), shown(after, path), phase));
        }
        changesUnseen |= !used && !paths.isEmpty() && snapshot.size() < FieldSnapshot.SMALL;
    }

    /** Says that its object is no longer used. The next has a fresh field, so the last change is one back to the first contents. */
    void drop() {
        isGone = true;
    }

    boolean isAsAtFirst() {
        return matches(first);
    }

    boolean isGone() {
        return isGone;
    }

    /** Returns the leaves as they are now, and leaves the account of changes alone. A large field would take too long for each initialiser. */
    Map<Leaf, LeafValue> contents() {
        if (size() > FieldSnapshot.SMALL) {
            return Map.of(Leaf.of(name), LeafValue.UNTOLD);
        }
        if (contents == null || !matches(contents.snapshot())) {
            FieldSnapshot now = peek();
            Leaves parts = leavesOf(now);
            Map<Leaf, LeafValue> values = new LinkedHashMap<>();
            parts.paths().forEach(path -> values.put(new Leaf(name, path), shown(parts, path)));
            contents = new Contents(now, values);
        }
        return contents.leaves();
    }

    /** Copies the field as it is now, and leaves the account of changes alone. */
    FieldSnapshot peek() {
        return new FieldSnapshot(getter.get(), tools.shapes());
    }

    boolean matches(FieldSnapshot earlier) {
        return earlier.matches(getter.get());
    }

    Leaves leavesOf(FieldSnapshot copy) {
        return new Leaves(name, copy, tools.lambdas());
    }

    /** Makes the present contents the ones that {@link #undo} goes back to. Before, those are the first that were seen. */
    void mark() {
        marked = snapshot;
    }

    /** Takes back the changes at the end of a leaf's path, and behind it. */
    void undo(String path) {
        if (!path.isEmpty()) {
            Restoring.part(marked.root(), peek().root(), path);
            return;
        }
        if (!PlainValues.same(marked.root().value, getter.get())) {
            setter.accept(marked.root().value);
        }
        Restoring.all(marked.root());
    }

    private LeafValue shown(Leaves parts, String path) {
        tools.secrets().accept(parts.maskedAt(path));
        return parts.at(path);
    }
}
