package dev.belljar.internal.scope;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A place in every scope for one value that inner scopes inherit. It is an array index, because features read theirs on
 * hot paths such as {@code System.getProperty}. Keep each instance in a static field.
 */
public final class ScopeLocal<T> {

    static final int CAPACITY = 12;
    private static final AtomicInteger NEXT = new AtomicInteger();

    private final int index = NEXT.getAndIncrement();

    public ScopeLocal() {
        if (index >= CAPACITY) {
            throw new IllegalStateException("Raise ScopeLocal.CAPACITY above " + CAPACITY);
        }
    }

    public void set(Scope scope, T value) {
        scope.locals[index] = value;
    }

    /** Returns the value of this very scope. */
    @SuppressWarnings("unchecked")
    public @Nullable T own(Scope scope) {
        return (T) scope.locals[index];
    }

    /** Returns the value of the scope, or of the nearest scope around it that has one. */
    @SuppressWarnings("unchecked")
    public @Nullable T nearest(@Nullable Scope scope) {
        for (Scope each = scope; each != null; each = each.parent()) {
            Object value = each.locals[index];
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
        Object value = scope == null ? null : scope.locals[index];
        return value != null ? (T) value : nearest(scope);
    }

    /** Returns the value for the scope that owns the calling thread, or in a sequential run for the one that is running. */
    public @Nullable T responsible() {
        return nearest(ThreadOwner.responsible());
    }
}
