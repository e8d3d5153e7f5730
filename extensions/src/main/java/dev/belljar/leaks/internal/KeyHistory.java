package dev.belljar.leaks.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes of one key that are not yet settled, oldest first. */
final class KeyHistory {

    final @Nullable Object original;
    final List<PendingChange> pending = new ArrayList<>(1);

    /** Changes of a running class that something inside it has undone, perhaps only for its own time. */
    private final List<PendingChange> suspended = new ArrayList<>(0);

    @Nullable
    Object value;

    KeyHistory(@Nullable Object original) {
        this.original = original;
        this.value = original;
    }

    /**
     * Drops the changes that the new value undoes, or brings back one that it makes again. Returns whether it does either.
     *
     * @param actors those that may have set the value
     */
    boolean undoWith(@Nullable Object newValue, Set<TrackedTest> actors) {
        value = newValue;
        suspended.removeIf(PendingChange::isDue);
        for (int i = 0; i < pending.size(); i++) {
            boolean backToBefore = Objects.equals(pending.get(i).before(), newValue);
            if (backToBefore || Objects.equals(pending.get(i).after(), newValue)) {
                List<PendingChange> undone = pending.subList(backToBefore ? i : i + 1, pending.size());
                undone.stream().filter(change -> change.isOfClassAround(actors)).forEach(suspended::add);
                undone.clear();
                return true;
            }
        }
        Optional<PendingChange> madeAgain = suspended.stream()
                .filter(change -> Objects.equals(change.after(), newValue) && change.isOfClassAround(actors))
                .findFirst();
        madeAgain.ifPresent(suspended::remove);
        madeAgain.ifPresent(pending::add);
        return madeAgain.isPresent();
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
        return pending.isEmpty()
                && suspended.stream().allMatch(PendingChange::isDue)
                && Objects.equals(value, original);
    }
}
