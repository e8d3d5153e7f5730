package dev.belljar.files.internal;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.io.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A file or a tree of files that can be copied to any file system. The names of its parts are relative to it and have
 * {@code /} in them; the empty name stands for the resource itself.
 */
public record FileTree(String name, SortedSet<String> folders, SortedMap<String, Content> files) {

    /** The bytes of one file, read only when they are copied. */
    @FunctionalInterface
    interface Content {
        void copyTo(Path target, CopyOption... options) throws IOException;

        static Content of(Source source) {
            return (target, options) -> {
                try (InputStream in = source.open()) {
                    Files.copy(in, target, options);
                }
            };
        }
    }

    @FunctionalInterface
    interface Source {
        InputStream open() throws IOException;
    }

    static FileTree empty(String name) {
        return new FileTree(name, new TreeSet<>(), new TreeMap<>());
    }

    /** Returns the plain files and folders at and below a path. Links count only if the options follow them. */
    public static FileTree inFolder(Path top, FileVisitOption... options) throws IOException {
        LinkOption[] links = options.length == 0 ? new LinkOption[] {LinkOption.NOFOLLOW_LINKS} : new LinkOption[0];
        FileTree resource = empty(top.toString());
        try (Stream<Path> paths = Files.walk(top, options)) {
            paths.forEach(path -> {
                String name = Folders.nameIn(top, path);
                if (Files.isDirectory(path, links)) {
                    resource.folders.add(name);
                } else if (Files.isRegularFile(path, links)) {
                    resource.files.put(name, Content.of(() -> Files.newInputStream(path)));
                }
            });
        }
        return resource;
    }

    boolean exists() {
        return !folders.isEmpty() || !files.isEmpty();
    }

    boolean isFile() {
        return files.containsKey("");
    }

    public void copyTo(Function<String, Path> targets, CopyOption... options) throws IOException {
        for (String folder : folders) {
            Folders.ensure(targets.apply(folder));
        }
        for (Map.Entry<String, Content> file : files.entrySet()) {
            Path target = targets.apply(file.getKey());
            if (Files.isDirectory(target)) {
                throw new FileAlreadyExistsException(target.toString(), null, "a folder has the name of the file");
            }
            Folders.ensure(requireNonNull(target.getParent()));
            file.getValue().copyTo(target, options);
        }
    }
}
