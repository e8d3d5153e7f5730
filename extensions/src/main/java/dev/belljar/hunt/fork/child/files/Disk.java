package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The file system, reached without {@link Files} and {@link Path#of}, whose methods a test may have mocked. */
final class Disk {

    private static final FileSystem FILES = FileSystems.getDefault();
    private static final FileSystemProvider PROVIDER = FILES.provider();

    private static final Class<?> PATHS = FILES.getPath("").getClass();

    private Disk() {}

    /** Returns the absolute path for a {@link File} or a path on the disk, and null for anything else. A mock is not called. */
    static @Nullable Path pathOf(@Nullable Object file) {
        if (file instanceof File old && !old.getClass().getName().contains(PrivateNames.MOCKITO_CLASS)) {
            return pathOf(FILES.getPath(old.getPath()));
        }
        return PATHS.isInstance(file)
                ? ((Path) requireNonNull(file)).toAbsolutePath().normalize()
                : null;
    }

    /** Returns the same path for all that links in the folders on the way lead to. */
    static Path withoutLinks(Path path) {
        Path folder = path.getParent();
        try {
            return folder == null ? path : folder.toRealPath().resolve(path.getFileName());
        } catch (IOException noFolder) {
            return withoutLinks(requireNonNull(folder)).resolve(path.getFileName());
        }
    }

    static boolean isFolder(Path path) {
        try {
            return PROVIDER.readAttributes(path, BasicFileAttributes.class).isDirectory();
        } catch (IOException e) {
            return false;
        }
    }

    /** What cannot be looked at may well be there. */
    static boolean mayExist(Path path) {
        try {
            attributesOf(path);
            return true;
        } catch (IOException e) {
            return !(e instanceof NoSuchFileException);
        }
    }

    static BasicFileAttributes attributesOf(Path path) throws IOException {
        return PROVIDER.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    }

    /** Uses a stream, which unlike a channel survives a test that has left its thread interrupted. */
    static byte[] read(Path file, int mostBytes) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return in.readNBytes(mostBytes);
        }
    }

    static List<Path> list(Path folder) throws IOException {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = PROVIDER.newDirectoryStream(folder, entry -> true)) {
            stream.forEach(entries::add);
        }
        return entries;
    }
}
