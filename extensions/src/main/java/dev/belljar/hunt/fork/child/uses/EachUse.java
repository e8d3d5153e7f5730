package dev.belljar.hunt.fork.child.uses;

import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Looks at state before each use of it. A test has to use state in order to restore it, so this sees the values that no scan between two tests does. It is
 * called under the lock of {@link StateUses}.
 */
final class EachUse {

    /** State that is used more often in one phase is in a loop, which would become too slow. */
    private static final int MOST_USES = 32;

    private static final int MOST_USES_OF_HELD = 1_000;

    private static final int MOST_USES_IN_INITIALISERS = 100_000;

    private final SourceLines lines;
    private final Map<String, Course> courses = new HashMap<>();

    private @Nullable PlannedHold planned;
    private @Nullable Course ofHeld;
    private Optional<Trace.SourceLine> heldAt = Optional.empty();
    private int uses;
    private int usesBeforeHold = -1;
    private int usesInInitialisers;
    private boolean othersRun;
    private boolean isOver;

    EachUse(SourceLines lines) {
        this.lines = lines;
    }

    /** From now on only the state of the hold is looked at. The uses so far were not those of the test that is to be held. */
    void plan(PlannedHold hold) {
        planned = hold;
        uses = 0;
        courses.clear();
    }

    /** Precedes a use, and returns whether the calling thread is to be held now. */
    boolean used(StateSource source, String name, Access access) {
        if (othersRun || isOver) {
            return false;
        }
        uses++;
        Course course = courses.computeIfAbsent(name, key -> new Course(source, key));
        course.uses++;
        PlannedHold hold = planned;
        if (hold == null) {
            course.look(access != Access.READ);
            return false;
        }
        ofHeld = course.uses == 1 && PlannedHold.plain(name).equals(hold.state()) ? course : ofHeld;
        Course held = ofHeld;
        if (held == null) {
            return false;
        }
        if (held.equals(course)) {
            held.lastUser = Thread.currentThread();
        } else if (usesBeforeHold >= 0 || !held.mayBeLookedAtBefore(name)) {
            return false;
        }
        held.look(held.equals(course) && access != Access.READ);
        if (usesBeforeHold >= 0 || held.changes < hold.change()) {
            return false;
        }
        usesBeforeHold = uses;
        heldAt = lines.here();
        othersRun = true;
        return true;
    }

    /** What the other tests have changed is not the doing of the held one. */
    void goesOn() {
        othersRun = false;
        if (ofHeld != null) {
            ofHeld.contents = ofHeld.source.contentsOf(ofHeld.name);
        }
    }

    /** The uses of an initialiser are no test's, but the same instruction may be a test's later. */
    boolean hasSeenEnoughOf(String name, boolean inInitialiser) {
        if (inInitialiser) {
            return ++usesInInitialisers > MOST_USES_IN_INITIALISERS;
        }
        Course course = courses.get(name);
        return isOver || (othersRun && !isHeld(name)) || (course != null && course.isDone());
    }

    Set<String> takeChanged() {
        Set<String> changed = courses.values().stream()
                .filter(course -> course.changes > 0 || course.isBeingWritten)
                .map(course -> course.name)
                .collect(Collectors.toUnmodifiableSet());
        courses.clear();
        usesInInitialisers = 0;
        return changed;
    }

    Optional<Meanwhile.Held> endPlan() {
        isOver = true;
        return Optional.ofNullable(ofHeld)
                .filter(any -> usesBeforeHold >= 0)
                .map(course -> new Meanwhile.Held(heldAt, usesBeforeHold, course.changes));
    }

    private boolean isHeld(String name) {
        return ofHeld != null && ofHeld.name.equals(name);
    }

    /** What has become of one piece of state. */
    private final class Course {

        final StateSource source;
        final String name;
        Map<Leaf, LeafValue> contents = Map.of();

        @Nullable
        Thread lastUser;

        boolean isBeingWritten;
        int uses;
        int changes;

        Course(StateSource source, String name) {
            this.source = source;
            this.name = name;
        }

        /** Where the contents cannot be told, as those of a large field, each write counts as a change. */
        void look(boolean beforeWrite) {
            if (isDone()) {
                return;
            }
            Map<Leaf, LeafValue> now = source.contentsOf(name);
            boolean hasChanged =
                    now.equals(contents) ? isBeingWritten && areUntold(now) : isBeingWritten || !areUntold(contents);
            changes += hasChanged ? 1 : 0;
            contents = now;
            isBeingWritten = beforeWrite;
        }

        /**
         * Whether a use of other state is a moment for it. A file or a table may be in the middle of a change then. Another thread would be held in the
         * test's place. And the JDK reads files and properties while it loads a class, with a lock that the other tests need.
         */
        boolean mayBeLookedAtBefore(String other) {
            return StateKind.of(name).isInMemory()
                    && StateKind.of(other).isField()
                    && Thread.currentThread().equals(lastUser);
        }

        boolean isDone() {
            return isHeld(name) ? uses > MOST_USES_OF_HELD : uses > MOST_USES || changes > 0;
        }

        private static boolean areUntold(Map<Leaf, LeafValue> contents) {
            return contents.values().stream().allMatch(LeafValue.UNTOLD::equals);
        }
    }
}
