package dev.belljar.leaks.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes of one key that are not yet settled, oldest first. */
final class KeyHistory {

    final @Nullable Object original;
    final List<PendingChange> pending = new ArrayList<>(1);

    @Nullable
    Object value;

    KeyHistory(@Nullable Object original) {
        this.original = original;
        this.value = original;
    }

    /** Drops the changes that the new value undoes, and returns whether it does undo any. */
    boolean undoWith(@Nullable Object newValue) {
        value = newValue;
        for (int i = 0; i < pending.size(); i++) {
            boolean backToBefore = Objects.equals(pending.get(i).before(), newValue);
            if (backToBefore || Objects.equals(pending.get(i).after(), newValue)) {
                pending.subList(backToBefore ? i : i + 1, pending.size()).clear();
                return true;
            }
        }
        return false;
    }

    /**
     * Takes out the last change if one of the tests may have made it too. What an extension sets for a class's first test hides
     * what {@code @BeforeAll} set just before, so undoing it looks like a further change.
     */
    @Nullable
    PendingChange takeLastSharedWith(Set<TrackedTest> tests) {
        boolean shared = !pending.isEmpty()
                && !Collections.disjoint(pending.get(pending.size() - 1).suspects(), tests);
        return shared ? pending.remove(pending.size() - 1) : null;
    }

    boolean isForgettable() {
        return pending.isEmpty() && Objects.equals(value, original);
    }
}
