package dev.belljar.network;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Refuses the connections of one running class or test, and remembers that it did. */
final class Guard {

    static final ScopeLocal<Guard> OF_SCOPE = new ScopeLocal<>();
    private static final int MOST_REMEMBERED = 10;

    private final ConfiguredValue<Boolean> allowLoopback;
    private final Set<String> attempts = new LinkedHashSet<>();
    private @Nullable AssertionError first;
    private boolean verified;

    Guard(ConfiguredValue<Boolean> allowLoopback) {
        this.allowLoopback = allowLoopback;
    }

    boolean refuses(Destination destination) {
        return !(allowLoopback.value() && destination.isLoopback());
    }

    void check(Destination destination) {
        if (!refuses(destination)) {
            return;
        }
        String attempt = destination + " from " + caller();
        AssertionError refusal =
                new AssertionError(allowLoopback.origin() + ": refused a connection to " + attempt + ". "
                        + (destination.isLoopback()
                                ? "If the test starts that server itself, set allowLoopback = true."
                                : "Give the code a fake, or a server on loopback."));
        remember(attempt, refusal);
        throw refusal;
    }

    /** Throws the first refusal once more, unless the test has failed with it. */
    synchronized void verify(@Nullable Throwable failure) {
        if (first != null && !verified) {
            verified = true;
            if (!first.equals(failure) && !(failure != null && first.equals(failure.getCause()))) {
                throw first;
            }
        }
    }

    synchronized @Nullable String describe() {
        return attempts.isEmpty()
                ? null
                : attempts.stream().map(attempt -> "refused " + attempt).collect(Collectors.joining("\n"));
    }

    private synchronized void remember(String attempt, AssertionError refusal) {
        first = first == null ? refusal : first;
        if (attempts.size() < MOST_REMEMBERED) {
            attempts.add(attempt);
        }
    }

    static String caller() {
        return Names.caller(type -> Classes.isJdks(type) || type.startsWith("dev.belljar.network."));
    }
}
