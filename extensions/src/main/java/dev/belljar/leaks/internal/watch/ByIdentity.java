package dev.belljar.leaks.internal.watch;

import org.jspecify.annotations.Nullable;

/** Compares an object by identity and shows it by its class, so that none of a user's code runs. */
record ByIdentity(@Nullable Object object) {

    /** Returns how a report shows a value of this type. */
    static @Nullable String show(@Nullable Object value) {
        return value instanceof ByIdentity same && same.object != null ? same.toString() : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof ByIdentity same && object == same.object;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(object);
    }

    @Override
    public String toString() {
        return object == null ? "null" : object.getClass().getName() + "@" + Integer.toHexString(hashCode());
    }
}
