package dev.belljar.network;

import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.Given;
import dev.belljar.internal.Scope;
import dev.belljar.internal.SharedHook;
import java.net.ProxySelector;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** Applies {@link WithoutNetwork}. */
final class NetworkExtension extends FeatureExtension {

    private static final SharedHook<@Nullable ProxySelector> SELECTOR = new SharedHook<@Nullable ProxySelector>(
            ProxySelector::getDefault, ProxySelector::setDefault, GuardedSelector::new);

    NetworkExtension() {
        super(scope -> scope.site()
                .nearest(WithoutNetwork.class, "allowLoopback", WithoutNetwork::allowLoopback, null)
                .ifPresent(allowLoopback -> guard(scope, allowLoopback)));
    }

    private static void guard(Scope scope, Given<Boolean> allowLoopback) {
        Guard guard = new Guard(allowLoopback);
        SELECTOR.holdFor(scope);
        Guard.SLOT.set(scope, guard);
        scope.facts().add("network", guard::describe);
        Executable verify =
                () -> guard.verify(scope.context().getExecutionException().orElse(null));
        scope.onVerify(verify);
        // Other extensions tear down after that check.
        scope.onClose(verify);
    }
}
