package dev.belljar.internal.fork;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.io.TreeDeletion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A class-data archive of the libraries' classes, from which a series of forks starts sooner. One fork lists the classes that
 * it loads, and a further JVM writes them to the archive. If anything about that fails, the forks start as they would without it.
 *
 * <p>A JVM takes classes from an archive only if its class path begins with the one that the archive was written for, which may have no
 * folders. To move the jars in front would change which resources a test finds first. So the archive is written for a single jar, whose
 * manifest links the others, and forks have a twin of that jar without the manifest. The JVM compares only size and time, and takes each
 * class from the archive as if it came from its own jar. The class loader finds nothing in the twin.
 */
public final class ClassDataArchive implements AutoCloseable {

    /** Matches the options that name the archive's files, which suit no other class path. */
    static final String OWN_OPTIONS = "-XX:\\w+=.*belljar-classes\\.\\w+";

    private static final String NAME = "belljar-classes";

    /** With these, a JVM has an archive of its own, finds classes elsewhere first, or lays objects out otherwise. */
    private static final Pattern IN_THE_WAY =
            Pattern.compile("-Xshare.*|-Xbootclasspath.*|-Djava\\.system\\.class\\.loader.*"
                    + "|--(module-path|patch-module|upgrade-module-path|limit-modules).*|-p"
                    + "|-XX:.*(Shared|Archive|AOT|ClassList|Compressed|Compact|ZGC|ObjectAlignment).*");

    /** From this JDK on, messages about an archive have a second tag. */
    private static final int AOT_TAG = 25;

    private static final Duration LONGEST_WRITING = Duration.ofMinutes(1);

    /** What a fork's command gets in front of its own options, and in front of its class path. */
    record Use(List<String> options, List<String> classPath) {

        static final Use NONE = new Use(List.of(), List.of());
    }

    private enum State {
        UNLISTED,
        LISTING,
        WRITING,
        READY,
        GIVEN_UP
    }

    private final Path temp;
    private final boolean waits;
    private final Thread onExit = new Thread(null, this::cleanUp, "belljar-archive-clean-up", 0, false);
    private int forksToSkip;
    private State state = State.UNLISTED;
    private @Nullable Path folder;
    private @Nullable Path listingFork;
    private @Nullable Process writer;

    /**
     * Prepares an archive that will lie in a folder of its own below this one.
     *
     * @param forksToSkip how many forks start before the one that lists its classes
     * @param waits whether the next fork after that one waits for the archive. Otherwise it is written beside the forks
     */
    public ClassDataArchive(Path temp, int forksToSkip, boolean waits) {
        this.temp = temp;
        this.forksToSkip = forksToSkip;
        this.waits = waits;
    }

    /** To be called first in a fork. Takes the jar out of the property that shows the class path. */
    public static void hideInFork() {
        String[] entries = System.getProperty("java.class.path", "").split(File.pathSeparator, 2);
        if (entries.length == 2 && entries[0].endsWith(NAME + ".jar")) {
            System.setProperty("java.class.path", entries[1]);
        }
    }

    /** Has all further forks start without the archive, and returns whether any could have started with it. */
    public synchronized boolean giveUp() {
        boolean wasReady = state == State.READY;
        cleanUp();
        return wasReady;
    }

    @Override
    public void close() {
        cleanUp();
        ForkLifetime.removeHook(onExit);
    }

    /** The fork counts as ended once its folder is gone. */
    synchronized Use useFor(Path fork, List<String> options, List<String> classPath) {
        if (!System.getProperty("java.vm.info", "").contains("sharing")
                || options.stream().anyMatch(IN_THE_WAY.asMatchPredicate())) {
            return Use.NONE;
        }
        try {
            return advance(fork, classPath);
        } catch (IOException | IllegalArgumentException | IllegalStateException notPossibleHere) {
            cleanUp();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cleanUp();
        }
        return Use.NONE;
    }

    private Use advance(Path fork, List<String> classPath) throws IOException, InterruptedException {
        if (state == State.UNLISTED && forksToSkip-- == 0) {
            Runtime.getRuntime().addShutdownHook(onExit);
            folder = ForkFolders.createIn(temp).toRealPath();
            listingFork = fork;
            state = State.LISTING;
            // The JVM reads this name as a pattern.
            if (folder.toString().contains("%")) {
                throw new IOException("The folder's name has a percent sign.");
            }
            return new Use(List.of("-XX:DumpLoadedClassList=" + file("txt")), List.of());
        }
        if (state == State.LISTING && Files.notExists(requireNonNull(listingFork))) {
            startWriting(classPath);
        }
        if (state == State.WRITING
                && requireNonNull(writer).waitFor(waits ? LONGEST_WRITING.toSeconds() : 0, TimeUnit.SECONDS)) {
            finishWriting(writer.exitValue());
        } else if (state == State.WRITING && waits) {
            throw new IOException("The archive takes too long.");
        }
        // A test may start a JVM with the options of its own, which must not complain of another class path.
        String silent = Runtime.version().feature() < AOT_TAG ? "-Xlog:cds=off" : "-Xlog:cds=off,aot=off";
        return state == State.READY
                ? new Use(
                        List.of("-XX:SharedArchiveFile=" + file("jsa"), silent),
                        List.of(file("jar").toString()))
                : Use.NONE;
    }

    private void startWriting(List<String> classPath) throws IOException {
        ArchiveInputs.keepPlainClasses(file("txt"));
        ArchiveInputs.writeJars(ClassPath.withLinked(classPath), file("jar"), file("twin"));
        List<String> arguments = List.of(
                "-Xshare:dump",
                "-XX:-UsePerfData",
                "-XX:ErrorFile=" + file("log"),
                "-XX:-CreateCoredumpOnCrash",
                "-XX:SharedClassListFile=" + file("txt"),
                "-XX:SharedArchiveFile=" + file("jsa"),
                "-cp",
                file("jar").toString());
        ProcessBuilder builder = new ProcessBuilder(ArgumentFile.commandFor(arguments, file("arguments")));
        OptionVariables.NAMES.forEach(builder.environment()::remove);
        writer = builder.redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        state = State.WRITING;
    }

    private void finishWriting(int exitCode) throws IOException {
        if (exitCode != 0) {
            throw new IOException("The archive was not written.");
        }
        Files.setLastModifiedTime(file("twin"), Files.getLastModifiedTime(file("jar")));
        Files.move(file("twin"), file("jar"), StandardCopyOption.REPLACE_EXISTING);
        state = State.READY;
    }

    private Path file(String extension) {
        return requireNonNull(folder).resolve(NAME + "." + extension);
    }

    private synchronized void cleanUp() {
        state = State.GIVEN_UP;
        if (writer != null) {
            ForkLifetime.kill(writer);
        }
        if (folder != null) {
            new TreeDeletion(folder).tryOnce();
        }
    }
}
