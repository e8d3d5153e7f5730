package dev.belljar.files;

import static java.util.Objects.requireNonNull;

import dev.belljar.files.internal.ClassPathResources;
import dev.belljar.files.internal.ConfinedPaths;
import dev.belljar.files.internal.FileTree;
import dev.belljar.internal.io.Folders;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * A temporary folder that belongs to one test or test class.
 *
 * <pre>{@code
 * @Test
 * @WithWorkspace
 * void createsParentFolders(Workspace files) {
 *     files.write("ledger/june.csv", "INV-1,120.00");
 *
 *     assertEquals(List.of("ledger/june.csv"), files.list());
 * }
 * }</pre>
 *
 * <p>Names are relative to the {@linkplain #root() root}, and {@code /} separates their parts on every platform. A name
 * that is absolute, or that leads outside the root through {@code ..} or a link, is refused with an
 * {@link IllegalArgumentException}. Text is written and read as UTF-8. An I/O error is thrown as an
 * {@link UncheckedIOException}.
 *
 * <p>Any thread may use a workspace. Once its test or class has ended, the methods that take a name throw an
 * {@link IllegalStateException}, so that a thread left running cannot bring the folder back.
 *
 * @see WithWorkspace
 * @since 0.1.0
 */
public final class Workspace {

    private final ConfinedPaths boundary;
    private final ClassPathResources classPath;
    private final AtomicInteger missing = new AtomicInteger();
    private volatile boolean ended;

    Workspace(Path root, ClassPathResources classPath) {
        this.boundary = new ConfinedPaths(root);
        this.classPath = classPath;
    }

    /**
     * Returns the folder itself.
     *
     * @return an absolute path that has no links in it
     * @since 0.1.0
     */
    public Path root() {
        return boundary.root();
    }

    /**
     * Returns the path for a name, and creates nothing.
     *
     * @param name a relative name, such as {@code "out/report.csv"}
     * @return a normalised path inside the root
     * @since 0.1.0
     */
    public Path resolve(String name) {
        requireNonNull(name, "name");
        requireInUse();
        return boundary.resolve(name);
    }

    /**
     * Writes a text file, with any missing parent folders. An existing file is replaced.
     *
     * @param name the file's relative name
     * @param text what to write, as UTF-8 and with its line ends as they are
     * @return the file
     * @since 0.1.0
     */
    public Path write(String name, String text) {
        requireNonNull(text, "text");
        return write(name, (file, options) -> Files.writeString(file, text, options));
    }

    /**
     * Writes a binary file, with any missing parent folders. An existing file is replaced.
     *
     * @param name the file's relative name
     * @param bytes what to write
     * @return the file
     * @since 0.1.0
     */
    public Path write(String name, byte[] bytes) {
        requireNonNull(bytes, "bytes");
        return write(name, (file, options) -> Files.write(file, bytes, options));
    }

    /**
     * Reads a text file.
     *
     * @param name the file's relative name
     * @return its whole content, which must be valid UTF-8
     * @since 0.1.0
     */
    public String read(String name) {
        return attempt("read", name, Files::readString);
    }

    /**
     * Creates a folder, with any missing parents, unless it exists.
     *
     * @param name the folder's relative name
     * @return the folder
     * @since 0.1.0
     */
    public Path directory(String name) {
        return attempt("create the folder", name, Folders::ensure);
    }

    /**
     * Copies a file or a whole folder from the class path, byte for byte. Existing files are replaced.
     *
     * @param resource a name from the root of the class path, such as {@code "fixtures/rates.csv"}
     * @param target the relative name of the copy
     * @return the copy
     * @since 0.1.0
     */
    public Path copyResource(String resource, String target) {
        FileTree source = classPath.find(requireNonNull(resource, "resource"));
        return attempt("copy " + Text.quote(resource) + " to", target, copy -> {
            String folder = Folders.nameIn(root(), copy);
            source.copyTo(
                    name -> resolve(folder.isEmpty() ? name : folder + "/" + name),
                    StandardCopyOption.REPLACE_EXISTING);
            return copy;
        });
    }

    /**
     * Returns a path at which nothing exists, and a different one on each call.
     *
     * @return a path directly inside the root
     * @since 0.1.0
     */
    public Path missing() {
        Path path;
        do {
            path = root().resolve("missing-" + missing.incrementAndGet());
        } while (Files.exists(path, LinkOption.NOFOLLOW_LINKS));
        return path;
    }

    /**
     * Sets when a file or folder was last modified.
     *
     * @param name the relative name of something that exists
     * @param time the new time, which the file system may round
     * @return the file or folder
     * @since 0.1.0
     */
    public Path setModified(String name, Instant time) {
        FileTime modified = FileTime.from(requireNonNull(time, "time"));
        return attempt("set the time of", name, path -> Files.setLastModifiedTime(path, modified));
    }

    /**
     * Lists the files at any depth. Folders are left out; a link is listed and not followed.
     *
     * @return sorted relative names, with {@code /} between their parts
     * @since 0.1.0
     */
    public List<String> list() {
        requireInUse();
        if (!Files.isDirectory(root(), LinkOption.NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.find(root(), Integer.MAX_VALUE, (path, file) -> !file.isDirectory())) {
            return files.map(file -> Folders.nameIn(root(), file)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the " + this, e);
        }
    }

    @Override
    public String toString() {
        return "workspace " + root();
    }

    /** Copies without replacing, so that two names which this file system takes for one are an error. */
    void fill(FileTree folder) {
        attempt("copy to", ".", root -> {
            folder.copyTo(this::resolve);
            return root;
        });
    }

    void end() {
        ended = true;
    }

    private void requireInUse() {
        if (ended) {
            throw new IllegalStateException("The " + this + " belongs to a test or class that has ended."
                    + " To share a workspace between tests, put @WithWorkspace on a static field.");
        }
    }

    /** Creating a new file never follows a link, so the usual write saves the look at a file that is not there. */
    private Path write(String name, Writing writing) {
        requireNonNull(name, "name");
        requireInUse();
        try {
            return writing.to(boundary.resolveNew(name), StandardOpenOption.CREATE_NEW);
        } catch (IOException firstTry) {
            return attempt("write", name, file -> {
                if (firstTry instanceof NoSuchFileException) {
                    Folders.ensure(requireNonNull(file.getParent()));
                }
                return writing.to(file);
            });
        }
    }

    private <T> T attempt(String action, String name, Operation<T> operation) {
        Path path = resolve(name);
        try {
            return operation.on(path);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot %s %s in the %s: %s".formatted(action, Text.quote(name), this, explain(e)), e);
        }
    }

    private String explain(IOException problem) {
        if (problem instanceof CharacterCodingException) {
            return "the text is not valid as UTF-8. Handle the file as bytes.";
        }
        if (problem instanceof NoSuchFileException) {
            try {
                List<String> files = list();
                return "there is no such file. It holds "
                        + (files.isEmpty() ? "no files" : Listing.of(files, Text::quote)) + ".";
            } catch (UncheckedIOException e) {
                problem.addSuppressed(e);
            }
        }
        return Text.escape(problem.toString());
    }

    @FunctionalInterface
    private interface Writing {
        Path to(Path file, OpenOption... options) throws IOException;
    }

    @FunctionalInterface
    private interface Operation<T> {
        T on(Path path) throws IOException;
    }
}
