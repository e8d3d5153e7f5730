package dev.belljar.network;

import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.scope.RouterInstaller;
import dev.belljar.internal.scope.Scope;
import java.net.ProxySelector;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;

/** Applies {@link WithoutNetwork}. */
final class NetworkExtension extends FeatureExtension {

    private static final RouterInstaller<@Nullable ProxySelector> SELECTOR = new RouterInstaller<
            @Nullable ProxySelector>(ProxySelector::getDefault, ProxySelector::setDefault, GuardedSelector::new);

    NetworkExtension() {
        super(scope -> scope.annotations()
                .nearest(WithoutNetwork.class, "allowLoopback", WithoutNetwork::allowLoopback, null)
                .ifPresent(allowLoopback -> guard(scope, allowLoopback)));
    }

    private static void guard(Scope scope, ConfiguredValue<Boolean> allowLoopback) {
        Guard guard = new Guard(allowLoopback);
        SELECTOR.holdFor(scope);
        Guard.OF_SCOPE.set(scope, guard);
        scope.note().add("network", guard::describe);
        Executable verify =
                () -> guard.verify(scope.context().getExecutionException().orElse(null));
        scope.onVerify(verify);
        // Other extensions tear down after that check.
        scope.onClose(verify);
    }
}
