package dev.belljar.hunt.fork;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.belljar.hunt.settings.FixedSettings;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.fork.JvmCommand;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Keeps the workspaces of forks apart from those that builds have kept. Beside them, each fork would count as a build, and three forks
 * would push out the evidence of all earlier failures.
 */
final class ForkWorkspaces {

    private ForkWorkspaces() {}

    /**
     * Returns a root that is the hunt's alone, and is to be deleted with it. None is needed if the default lies in each fork's own
     * temporary folder, or if the forks are going to refuse the given root as the build would.
     */
    static Optional<Path> rootFor(Map<String, String> settings, List<String> options, Path huntFolder) {
        Optional<String> given = new Settings(key -> Optional.ofNullable(settings.get(key)))
                .get(FixedSettings.WORKSPACE_ROOT)
                .map(ConfiguredValue::value);
        if (given.isEmpty()) {
            return Optional.of(huntFolder.resolve("w"))
                    .filter(own -> JvmCommand.propertiesIn(options).containsKey("java.io.tmpdir"));
        }
        try {
            // Tests may rely on the place, as when a container mounts it.
            return Optional.of(Path.of(given.get()).toAbsolutePath())
                    .filter(root -> Files.notExists(root, NOFOLLOW_LINKS) || Files.isDirectory(root, NOFOLLOW_LINKS))
                    .map(root -> root.resolve("hunt-" + UUID.randomUUID()));
        } catch (InvalidPathException refused) {
            return Optional.empty();
        }
    }
}
