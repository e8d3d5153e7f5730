package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.Router;
import java.net.Authenticator;
import java.net.CookieHandler;
import java.net.ProxySelector;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The defaults of {@code java.net}. */
final class NetworkWatch implements Watch {

    @Override
    public Map<?, ?> read() {
        return Map.of(
                "ProxySelector",
                new ByIdentity(Router.<@Nullable ProxySelector>behind(ProxySelector.getDefault())),
                "Authenticator",
                new ByIdentity(Authenticator.getDefault()),
                "CookieHandler",
                new ByIdentity(CookieHandler.getDefault()));
    }

    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        return ByIdentity.show(value);
    }

    @Override
    public String fix(Object key) {
        return "give it to the one client, or put the old " + name(key) + " back in @AfterEach";
    }
}
