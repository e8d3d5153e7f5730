package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.Access;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the calls of the JDK's methods for files into {@link FileUse}s. All of a library's helpers end in one of those. */
public final class FileCalls implements WatchedMethods.Listener {

    private static final Set<String> CLASSES = Set.of(
            "java.io.File",
            "java.io.FileInputStream",
            "java.io.FileOutputStream",
            "java.io.RandomAccessFile",
            "java.nio.file.Files",
            "java.nio.channels.FileChannel",
            "java.nio.channels.AsynchronousFileChannel");

    public static final WatchedMethods ENTRIES = WatchedMethods.in(
            CLASSES,
            "<init>\\(Ljava/io/File;(Z|Ljava/lang/String;)?\\)"
                    + "|(exists|isFile|isDirectory|lastModified|canRead|createNewFile|mkdir|delete)\\(\\)|(list|listFiles|renameTo)\\((Ljava/io/|\\))"
                    + "|(newInputStream|newOutputStream|newDirectoryStream|createDirectory|createSymbolicLink|createLink|delete|deleteIfExists"
                    + "|exists|notExists|isDirectory|isRegularFile|isReadable|readAttributes)\\(Ljava/nio/file/Path;"
                    + "|(newByteChannel|open)\\(Ljava/nio/file/Path;Ljava/util/Set;|(copy|move)\\(Ljava/nio/file/Path;Ljava/nio/file/Path;",
            WatchedMethods.Extent.ENTRY);

    public static final WatchedMethods TEMP_FILES =
            WatchedMethods.in(Set.of("java.io.File"), "createTempFile\\(", WatchedMethods.Extent.ENTRY_AND_END);

    private final Consumer<FileUse> listener;

    private FileCalls(Consumer<FileUse> listener) {
        this.listener = listener;
    }

    /** Returns what ends the listening. */
    static Runnable listen(Consumer<FileUse> listener) {
        FileCalls calls = new FileCalls(listener);
        List<Runnable> ends = List.of(ENTRIES.listen(calls), TEMP_FILES.listen(calls));
        return () -> ends.forEach(Runnable::run);
    }

    @Override
    public @Nullable Object entered(WatchedMethods.Call call) {
        boolean isOfFile = call.className().equals("java.io.File");
        Path path = Disk.pathOf(isOfFile ? call.target() : call.argument(0));
        if (path == null) {
            return null;
        }
        Object second = call.argument(isOfFile ? 0 : 1);
        switch (call.method()) {
            case "<init>" -> {
                if (second == null || second.equals("r")) {
                    read(path);
                } else {
                    write(path, second.equals(false));
                }
            }
            case "newOutputStream", "newByteChannel", "open" -> open(path, call.method(), second);
            case "list", "listFiles", "newDirectoryStream" ->
                listener.accept(new FileUse(path, FileUse.Effect.LISTS, Access.READ));
            case "createNewFile", "mkdir", "createDirectory", "createSymbolicLink", "createLink" -> write(path, false);
            case "delete", "deleteIfExists" ->
                listener.accept(new FileUse(
                        path,
                        FileUse.Effect.DELETES,
                        isOfFile || !call.method().equals("delete") ? Access.REPLACE : Access.UPDATE));
            case "copy", "move", "renameTo" ->
                transfer(path, Disk.pathOf(second), !call.method().equals("copy"));
            default -> read(path);
        }
        return null;
    }

    @Override
    public void returned(WatchedMethods.Call call, @Nullable Object result) {
        Path path = Disk.pathOf(result);
        if (path != null) {
            listener.accept(new FileUse(path, FileUse.Effect.HAS_CREATED, Access.REPLACE));
        }
    }

    private void open(Path path, String method, @Nullable Object given) {
        Collection<?> options = given instanceof Object[] array ? Arrays.asList(array) : (Set<?>) requireNonNull(given);
        boolean isStream = method.equals("newOutputStream");
        if (isStream || options.contains(StandardOpenOption.WRITE) || options.contains(StandardOpenOption.APPEND)) {
            write(
                    path,
                    options.isEmpty()
                            || (options.contains(StandardOpenOption.TRUNCATE_EXISTING)
                                    && !options.contains(StandardOpenOption.CREATE_NEW)));
        } else {
            read(path);
        }
    }

    private void transfer(Path source, @Nullable Path target, boolean moves) {
        if (target != null) {
            listener.accept(new FileUse(
                    target,
                    FileUse.Effect.WRITES,
                    Access.UPDATE,
                    Optional.of(source).filter(any -> moves)));
        }
        listener.accept(new FileUse(
                source, moves ? FileUse.Effect.DELETES : FileUse.Effect.READS, moves ? Access.UPDATE : Access.READ));
    }

    /** A listener that heard of the loading of a class could need that very class. */
    private void read(Path path) {
        String text = path.toString();
        if (!text.endsWith(".class") && !text.endsWith(".jar")) {
            listener.accept(new FileUse(path, FileUse.Effect.READS, Access.READ));
        }
    }

    private void write(Path path, boolean replaces) {
        listener.accept(new FileUse(path, FileUse.Effect.WRITES, replaces ? Access.REPLACE : Access.UPDATE));
    }
}
