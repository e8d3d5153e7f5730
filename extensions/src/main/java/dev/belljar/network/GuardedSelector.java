package dev.belljar.network;

import dev.belljar.internal.platform.Router;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the calling thread's guard, and then the selector that was there. It holds no test's state, so a client may keep it. */
final class GuardedSelector extends ProxySelector implements Router<@Nullable ProxySelector> {

    private final @Nullable ProxySelector original;

    GuardedSelector(@Nullable ProxySelector original) {
        this.original = original;
    }

    @Override
    public @Nullable ProxySelector original() {
        return original;
    }

    @Override
    public List<Proxy> select(@Nullable URI uri) {
        if (uri == null) {
            throw new IllegalArgumentException("The URI must not be null.");
        }
        Guard guard = Guard.OF_SCOPE.responsible();
        Destination destination = Destination.of(uri);
        SharedConnections.report(destination, guard);
        if (guard != null) {
            guard.check(destination);
        }
        return original == null ? List.of(Proxy.NO_PROXY) : original.select(uri);
    }

    @Override
    public void connectFailed(URI uri, SocketAddress address, IOException failure) {
        if (original != null) {
            original.connectFailed(uri, address, failure);
        }
    }
}
