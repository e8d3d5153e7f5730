package dev.belljar.files.internal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.io.Folders;
import dev.belljar.internal.io.TreeDeletion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserPrincipal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Removes the user's old runs from a root. It touches only folders that hold the marker of a run that has ended. */
record RetainedRuns(Path root, UserPrincipal user, BuildId build) {

    private static final int RETAINED = 3;
    private static final Pattern NAME = Pattern.compile("run-([0-9]{1,15})");

    /** Returns the number in the name of a run's folder, or 0 for any other name. */
    static long numberOf(Path folder) {
        Matcher name = NAME.matcher(String.valueOf(folder.getFileName()));
        return name.matches() ? Long.parseLong(name.group(1)) : 0;
    }

    /**
     * Removes the runs of all but the last builds to end. A build has a run for each fork and for each rerun of failed tests.
     *
     * @param start when the calling run began. Runs that ended since then stay too, as do all that may be of its build.
     */
    void prune(FileTime start) throws IOException {
        List<Ended> latestFirst = Folders.childrenOf(root).stream()
                .flatMap(folder -> ended(folder).stream())
                .sorted(Comparator.comparing(Ended::time)
                        .thenComparingLong(run -> numberOf(run.folder()))
                        .reversed())
                .toList();
        List<Object> retained = latestFirst.stream()
                .map(Ended::group)
                .distinct()
                .limit(RETAINED)
                .toList();
        List<Ended> old = latestFirst.stream()
                .filter(run -> !retained.contains(run.group()) && run.time().compareTo(start) <= 0)
                .filter(run -> run.build().filter(build::mayShareBuildWith).isEmpty())
                .toList();
        for (Ended run : old) {
            // Only one JVM succeeds in deleting the marker, so no other can remove a new run that reuses the number.
            if (Files.deleteIfExists(run.marker()) && !new TreeDeletion(run.folder()).tryOnce()) {
                Files.setLastModifiedTime(Files.createFile(run.marker()), run.time());
            }
        }
    }

    private Optional<Ended> ended(Path folder) {
        try {
            if (numberOf(folder) == 0
                    || !Files.isDirectory(folder, NOFOLLOW_LINKS)
                    || !user.equals(Files.getOwner(folder, NOFOLLOW_LINKS))) {
                return Optional.empty();
            }
            Path marker = RunMarker.ofEndedRun(folder).orElse(null);
            return marker == null
                    ? Optional.empty()
                    : Optional.of(new Ended(folder, marker, Files.getLastModifiedTime(marker)));
        } catch (IOException e) {
            // Another JVM is finishing or removing it.
            return Optional.empty();
        }
    }

    private record Ended(Path folder, Path marker, FileTime time) {

        Optional<BuildId> build() {
            return BuildId.atEndOf(marker.getFileName().toString());
        }

        /** A run that names no build is one by itself. */
        Object group() {
            return build().<Object>map(BuildId::build).orElse(folder);
        }
    }
}
