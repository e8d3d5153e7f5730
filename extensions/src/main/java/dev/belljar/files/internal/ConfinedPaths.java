package dev.belljar.files.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Turns names into paths inside one folder, and refuses those that lead out of it.
 *
 * @param root a real path
 */
public record ConfinedPaths(Path root) {

    private static final int MOST_LINKS = 40;

    public Path resolve(String name) {
        return check(name, true);
    }

    /** Leaves out the check of the name's last part, for a caller that creates it without following a link. */
    public Path resolveNew(String name) {
        return check(name, false);
    }

    private Path check(String name, boolean lastPart) {
        Path relative = parse(name);
        if (relative.getRoot() != null) {
            throw refusal(name, "it is absolute. Give a name relative to the root, such as \"in/orders.csv\".");
        }
        if (name.contains("..") && relative.startsWith("..")) {
            throw refusal(name, "it leads outside the root. Give a name that stays inside.");
        }
        Path path = root.resolve(relative);
        if (mayCrossLink(relative, relative.getNameCount() - (lastPart ? 0 : 1))) {
            requireDestinationInside(name, path);
        }
        return path;
    }

    private Path parse(String name) {
        try {
            return root.getFileSystem().getPath(name).normalize();
        } catch (InvalidPathException e) {
            throw refusal(name, "it is not valid on this file system (" + Text.escape(e.getReason()) + ").");
        }
    }

    private boolean mayCrossLink(Path relative, int parts) {
        Path path = root;
        for (int part = 0; ; part++) {
            try {
                BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS);
                // A Windows junction shows as "other".
                if (file.isSymbolicLink() || file.isOther()) {
                    return true;
                }
            } catch (IOException e) {
                // What cannot be looked at cannot be followed either.
                return false;
            }
            if (part == parts) {
                return false;
            }
            path = path.resolve(relative.getName(part));
        }
    }

    private void requireDestinationInside(String name, Path path) {
        Path destination;
        try {
            destination = destination(path, MOST_LINKS);
        } catch (IOException e) {
            throw refusal(name, "its links cannot be followed: " + Text.escape(String.valueOf(e.getMessage())));
        }
        if (!destination.startsWith(root)) {
            throw refusal(
                    name,
                    "a link leads it outside the root, to " + Text.quote(destination.toString())
                            + ". If that is intended, use root().resolve(name).");
        }
    }

    /** Like {@link Path#toRealPath}, but also for a file yet to be written, even one behind a dangling link. */
    private static Path destination(Path path, int linksLeft) throws IOException {
        Path parent = path.getParent();
        if (parent == null || Files.exists(path)) {
            return path.toRealPath();
        }
        Path realParent = destination(parent, linksLeft);
        Path here = realParent.resolve(path.getFileName()).normalize();
        if (!Files.isSymbolicLink(here)) {
            return here;
        }
        if (linksLeft == 0) {
            throw new IOException("they form a loop.");
        }
        return destination(realParent.resolve(Files.readSymbolicLink(here)), linksLeft - 1);
    }

    private static IllegalArgumentException refusal(String name, String reason) {
        return new IllegalArgumentException(
                "The workspace refuses the name " + Text.quote(name) + ", because " + reason);
    }
}
