package dev.belljar.internal.platform;

import org.jspecify.annotations.Nullable;

/** Stands in the place of a JVM-wide object, such as {@code System.out}, and passes each call on by the thread that makes it. */
public interface Router<T extends @Nullable Object> {

    /** Returns what was there before, which gets the calls of threads that belong to no test. */
    @Nullable
    T original();

    /** Returns the object, or if it is a router what that stands in front of. */
    @SuppressWarnings({"unchecked", "NullAway"}) // A router's original is null only where its type allows that.
    static <T extends @Nullable Object> T behind(T object) {
        return object instanceof Router<?> router ? behind((T) router.original()) : object;
    }
}
