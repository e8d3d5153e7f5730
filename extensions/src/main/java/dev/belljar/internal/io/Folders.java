package dev.belljar.internal.io;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The operations on folders that {@link Files} lacks. */
public final class Folders {

    private static final int LONGEST_NAME = 40;
    private static final Set<PosixFilePermission> OWNER_ONLY = Set.copyOf(PosixFilePermissions.fromString("rwx------"));

    private Folders() {}

    /** Unlike {@link Files#createDirectories} on early updates of JDK 17, this accepts a link to a folder. */
    public static Path ensure(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder;
    }

    /** Creates a folder that, where there are POSIX permissions, no other user can enter. */
    public static Path createPrivate(Path folder) throws IOException {
        return isPosix(folder)
                ? Files.createDirectory(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY))
                : Files.createDirectory(folder);
    }

    public static void makePrivate(Path folder) throws IOException {
        if (isPosix(folder)) {
            Files.setPosixFilePermissions(folder, OWNER_ONLY);
        }
    }

    public static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    public static List<Path> childrenOf(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(children::add);
        } catch (DirectoryIteratorException e) {
            throw new IOException(e.getMessage(), e);
        }
        return children;
    }

    /** Returns a path's name relative to a folder, with {@code /} between its parts on every platform. */
    public static String nameIn(Path folder, Path path) {
        StringJoiner name = new StringJoiner("/");
        folder.relativize(path).forEach(part -> name.add(part.toString()));
        return name.toString();
    }

    /** Reduces any text to a short name that needs no quoting in any file system, shell or URL. */
    public static String safeName(String text) {
        StringBuilder name = new StringBuilder();
        for (int i = 0; i < text.length() && name.length() < LONGEST_NAME; i++) {
            char c = text.charAt(i);
            if (c < 128 && (Character.isLetterOrDigit(c) || c == '_')) {
                name.append(c);
            } else if (!name.isEmpty() && name.charAt(name.length() - 1) != '-') {
                name.append('-');
            }
        }
        if (name.isEmpty()) {
            return "unnamed";
        }
        return name.substring(0, name.length() - (name.charAt(name.length() - 1) == '-' ? 1 : 0));
    }
}
