package dev.belljar.internal.scope;

import dev.belljar.internal.platform.Router;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Puts a {@link Router} in front of a JVM-wide object, such as {@code System.out}, for as long as any scope needs it.
 */
public final class RouterInstaller<T extends @Nullable Object> {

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
        return Router.behind(found);
    }

    /** In a parallel run, a replacement may be another test's, which will put the router back by itself. */
    private synchronized void release(Scope scope, T found) {
        holders--;
        if (!scope.run().parallel()) {
            set.accept(found);
        } else if (holders == 0) {
            set.accept(Router.behind(get.get()));
        }
    }
}
