package dev.belljar.hunt.fork.child.files;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files tests may share, and gives them names that are the same in every fork. */
public final class Places {

    /** The name of a temporary folder that one test or one library has for itself. */
    private static final Pattern OWN_TEMP = Pattern.compile("belljar.*|.*(\\d{6}|\\p{XDigit}{8}-\\p{XDigit}{4}).*");

    private static final String TEMP = "${java.io.tmpdir}";

    private final Path project = Path.of("").toAbsolutePath();
    private final Path home = Path.of(System.getProperty("user.home")).toAbsolutePath();
    private final Path temp = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    private final List<Path> unwatched;

    /** Downloads go there, which each fork would have to fetch again, and other programs use them too. */
    private final List<Path> caches = Stream.of(".cache", ".m2", ".gradle", "Library/Caches", "AppData/Local/cache")
            .map(home::resolve)
            .filter(cache -> !project.startsWith(cache))
            .toList();

    /** Folders whose entries have nothing to do with each other, the innermost first. */
    private final List<Path> ofProject = Stream.of(project.resolve("target"), project.resolve("build"), project)
            .map(Disk::withoutLinks)
            .toList();

    /** Takes the folders that are Belljar's own. */
    public Places(List<Path> own) {
        this.unwatched = Stream.concat(
                        own.stream(),
                        Stream.of(System.getProperty("java.home"), "/dev", "/proc", "/sys")
                                .map(Path::of))
                .map(path -> path.toAbsolutePath().normalize())
                .filter(path -> !project.startsWith(path))
                .toList();
    }

    boolean isWatched(Path path) {
        if (path.startsWith(temp)) {
            return !OWN_TEMP.matcher(temp.relativize(path).getName(0).toString())
                    .matches();
        }
        return unwatched.stream().noneMatch(path::startsWith);
    }

    /**
     * Returns a test for the new files that may belong to a file which a test has changed. An index, a repository or a database goes on in new
     * files, and would break without them. Both paths must be without links.
     */
    Predicate<Path> belongingTo(Path changed) {
        Path folder = requireNonNull(changed.getParent());
        if (ofProject.contains(folder) || folder.equals(home) || folder.getNameCount() <= 1) {
            String stem = String.valueOf(changed.getFileName()).replaceFirst("(?s)(?<=.)\\..*", "");
            return path -> path.startsWith(folder)
                    && folder.relativize(path).toString().startsWith(stem);
        }
        Path store = ofProject.stream()
                .filter(changed::startsWith)
                .findFirst()
                .map(base -> base.resolve(base.relativize(changed).getName(0)))
                .orElse(folder);
        return path -> path.startsWith(store);
    }

    boolean isInCache(Path path) {
        return caches.stream().anyMatch(path::startsWith);
    }

    /** Whether the file goes with the fork's own folder. */
    boolean isTemporary(Path path) {
        return path.startsWith(temp) && unwatched.stream().anyMatch(path::startsWith);
    }

    String textOf(Path path) {
        String text = path.startsWith(temp)
                ? TEMP + "/" + temp.relativize(path)
                : path.equals(project)
                        ? "."
                        : path.startsWith(project) ? project.relativize(path).toString() : path.toString();
        return text.replace(File.separatorChar, '/');
    }
}
