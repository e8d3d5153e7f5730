package dev.belljar.hunt;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.junit.platform.launcher.TestExecutionListener;

/** The listeners that the build has and its forks lack. A sound test that relies on one of them fails in every fork. */
final class MissingListeners {

    private MissingListeners() {}

    /** Returns what to tell a user who has a test that always fails, unless all listeners are JUnit's. */
    static Optional<String> advice() {
        List<String> names = names();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("Forks load no TestExecutionListener, so the tests ran without "
                        + Listing.of(names, Text::escape)
                        + ". If a test needs what a listener prepares, prepare that in a LauncherSessionListener.");
    }

    private static List<String> names() {
        try {
            return ServiceLoader.load(TestExecutionListener.class).stream()
                    .map(provider -> provider.type().getName())
                    .filter(name -> !name.startsWith("org.junit."))
                    .toList();
        } catch (ServiceConfigurationError notLoadedByBuildEither) {
            return List.of();
        }
    }
}
