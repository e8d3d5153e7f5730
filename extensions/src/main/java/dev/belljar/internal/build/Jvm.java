package dev.belljar.internal.build;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running JVM, with as much as the operating system tells of it. */
record Jvm(ProcessHandle process) {

    private static final Pattern JAVA = Pattern.compile("(.*[/\\\\])?javaw?(\\.exe)?");

    static Jvm current() {
        return new Jvm(ProcessHandle.current());
    }

    /** Returns the JVM that started this one, with or without a shell between them, or else this one. */
    static Jvm parentOrCurrent() {
        return lineOf(ProcessHandle.current())
                .skip(1)
                .filter(Jvm::isJava)
                .findFirst()
                .map(Jvm::new)
                .orElseGet(Jvm::current);
    }

    /** Lists of leaks on disk hold this text, so its form must stay. */
    String id() {
        return process.pid() + "@"
                + process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }

    /** Windows tells none, and Linux none of a very long command. */
    Optional<List<String>> arguments() {
        return process.info().arguments().map(List::of);
    }

    /** Only Linux tells it. */
    Optional<Path> directory() {
        try {
            return Optional.of(
                    Path.of("/proc", Long.toString(process.pid()), "cwd").toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Returns the JVMs below this one that may have the calling JVM's working directory, except that and its own. */
    Stream<Jvm> othersInThisDirectory() {
        Jvm self = current();
        Optional<Path> own = self.directory();
        return process.descendants()
                .filter(each -> isJava(each) && lineOf(each).noneMatch(self.process::equals))
                .map(Jvm::new)
                .filter(other -> own.isEmpty()
                        || other.directory().map(own.get()::equals).orElse(true));
    }

    /** Returns the process and its ancestors. */
    private static Stream<ProcessHandle> lineOf(ProcessHandle process) {
        return Stream.iterate(Optional.of(process), Optional::isPresent, each -> each.flatMap(ProcessHandle::parent))
                .map(Optional::orElseThrow);
    }

    private static boolean isJava(ProcessHandle process) {
        return process.info().command().filter(JAVA.asMatchPredicate()).isPresent();
    }
}
