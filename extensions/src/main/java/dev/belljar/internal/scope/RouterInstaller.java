package dev.belljar.internal.scope;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A JVM-wide object, such as {@code System.out}, in front of which a feature puts one that routes by thread. The router stays
 * for as long as any scope needs it.
 */
public final class RouterInstaller<T extends @Nullable Object> {

    /** A router, which passes the calls of other threads on to what was there before. */
    public interface Router<T extends @Nullable Object> {

        @Nullable
        T original();
    }

    private final Supplier<T> get;
    private final Consumer<T> set;
    private final UnaryOperator<T> route;
    private int holders;

    /** The last function returns a {@link Router} in front of its argument. */
    public RouterInstaller(Supplier<T> get, Consumer<T> set, UnaryOperator<T> route) {
        this.get = get;
        this.set = set;
        this.route = route;
    }

    /** Keeps a router installed until the scope closes, and returns what is behind it. */
    public synchronized T holdFor(Scope scope) {
        T found = get.get();
        if (!(found instanceof Router)) {
            set.accept(route.apply(found));
        }
        holders++;
        scope.onClose(() -> release(scope, found));
        return behind(found);
    }

    /** In a parallel run, a replacement may be another test's, which will put the router back by itself. */
    private synchronized void release(Scope scope, T found) {
        holders--;
        if (!scope.run().parallel()) {
            set.accept(found);
        } else if (holders == 0) {
            set.accept(behind(get.get()));
        }
    }

    /** Returns the object, or if it is a router what that stands in front of. */
    @SuppressWarnings({"unchecked", "NullAway"}) // A router's original is null only where its type allows that.
    public static <T extends @Nullable Object> T behind(T object) {
        return object instanceof Router<?> router ? (T) router.original() : object;
    }
}
