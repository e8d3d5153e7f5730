package dev.belljar.internal;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A place in every scope for one value that inner scopes inherit. It is an array index, because features read theirs on
 * hot paths such as {@code System.getProperty}. Keep each slot in a static field.
 */
public final class Slot<T> {

    static final int CAPACITY = 12;
    private static final AtomicInteger NEXT = new AtomicInteger();

    private final int index = NEXT.getAndIncrement();

    public Slot() {
        if (index >= CAPACITY) {
            throw new IllegalStateException("Raise Slot.CAPACITY above " + CAPACITY);
        }
    }

    public void set(Scope scope, T value) {
        scope.slots[index] = value;
    }

    /** Returns the value of the scope, or of the nearest scope around it that has one. */
    @SuppressWarnings("unchecked")
    public @Nullable T nearest(@Nullable Scope scope) {
        for (Scope each = scope; each != null; each = each.parent()) {
            Object value = each.slots[index];
            if (value != null) {
                return (T) value;
            }
        }
        return null;
    }

    /** Returns the value for the scope that owns the calling thread. */
    @SuppressWarnings("unchecked")
    public @Nullable T current() {
        Scope scope = ThreadOwner.current();
        // Mostly the value is right there, and the loop costs more than the look-up that it serves.
        Object value = scope == null ? null : scope.slots[index];
        return value != null ? (T) value : nearest(scope);
    }

    /** Returns the value for the scope that owns the calling thread, or in a sequential run for the one that is running. */
    public @Nullable T answerable() {
        return nearest(ThreadOwner.answerable());
    }
}
