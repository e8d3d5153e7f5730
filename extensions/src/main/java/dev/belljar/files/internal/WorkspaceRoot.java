package dev.belljar.files.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.io.Folders;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import org.junit.platform.commons.JUnitException;

/** The folder that holds all runs. It must be the user's own, since temp folders are open to everyone. */
public final class WorkspaceRoot {

    public static final String SETTING = "belljar.workspace.root";
    private static final int MOST_ALTERNATIVES = 20;

    private final ConfiguredValue<String> place;
    private final boolean chosenByUser;

    private WorkspaceRoot(ConfiguredValue<String> place, boolean chosenByUser) {
        this.place = place;
        this.chosenByUser = chosenByUser;
    }

    /** Returns the default root. If something else has taken its name, a numbered name beside it serves. */
    public static WorkspaceRoot ofUser(String tempFolder, String user) {
        return new WorkspaceRoot(
                new ConfiguredValue<>(tempFolder + "/belljar-" + Folders.safeName(user), "The default of " + SETTING),
                false);
    }

    /** Returns the root that a setting names, after the checks that need no writing. */
    public static WorkspaceRoot at(ConfiguredValue<String> setting) {
        WorkspaceRoot root = new WorkspaceRoot(setting, true);
        try {
            requireNoOtherKind(root.path(""));
        } catch (IOException e) {
            throw root.unusable(e);
        }
        return root;
    }

    /** Creates the folder if it is missing, and returns its real path. */
    public Path open() throws IOException {
        if (chosenByUser) {
            return claim(path(""));
        }
        for (int number = 1; ; number++) {
            try {
                Path root = claim(path(number == 1 ? "" : "-" + number));
                Folders.makePrivate(root);
                return root;
            } catch (IOException e) {
                if (number == MOST_ALTERNATIVES) {
                    throw e;
                }
            }
        }
    }

    public JUnitException unusable(IOException cause) {
        if (cause instanceof Refusal) {
            return unusable(String.valueOf(cause.getMessage()));
        }
        JUnitException problem = unusable("a folder cannot be created there (" + cause + ")");
        problem.addSuppressed(cause);
        return problem;
    }

    private JUnitException unusable(String reason) {
        return place.problem(
                "cannot use %s for workspaces, because %s. Set %s to a folder of your own, or to a new one."
                        .formatted(Text.quote(place.value()), Text.escape(reason), SETTING));
    }

    private Path path(String suffix) {
        try {
            Path path = Path.of(place.value() + suffix).toAbsolutePath();
            // A trailing dot would hide that the root is a link.
            while (path.endsWith(".") && path.getParent() != null) {
                path = path.getParent();
            }
            return path;
        } catch (InvalidPathException e) {
            throw unusable("it is not a valid path (" + e.getReason() + ")");
        }
    }

    private static Path claim(Path root) throws IOException {
        Path parent = root.getParent();
        if (parent != null) {
            Folders.ensure(parent);
        }
        try {
            Folders.createPrivate(root);
        } catch (FileAlreadyExistsException e) {
            requireNoOtherKind(root);
            requireOwn(root);
        }
        return root.toRealPath();
    }

    private static void requireNoOtherKind(Path root) throws Refusal {
        if (Files.isSymbolicLink(root)) {
            throw new Refusal("it is a link");
        }
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new Refusal("it is a file");
        }
    }

    /** The owner of a new file tells who this process is; {@code user.name} may be overridden, or "?" in a container. */
    private static void requireOwn(Path root) throws IOException {
        UserPrincipal owner = Files.getOwner(root, NOFOLLOW_LINKS);
        if (!Files.isWritable(root)) {
            throw new Refusal("it belongs to " + owner.getName() + " and is not writable");
        }
        Path probe = Files.createTempFile(root, ".owner", "");
        try {
            if (!owner.equals(Files.getOwner(probe, NOFOLLOW_LINKS))) {
                throw new Refusal("it belongs to another user, " + owner.getName());
            }
        } finally {
            Files.deleteIfExists(probe);
        }
    }

    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }
}
