package dev.belljar.leaks.internal;

import dev.belljar.internal.BuildTool;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The build that this JVM belongs to, which may have forked others beside it. */
final class BuildProcess {

    private static final Pattern JAVA = Pattern.compile("(.*[/\\\\])?javaw?(\\.exe)?");

    private BuildProcess() {}

    /** Returns a text that the JVMs of one build have in common. */
    static String id() {
        ProcessHandle build = find();
        return build.pid() + "@"
                + build.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
    }

    static boolean hasOtherJvms() {
        ProcessHandle self = ProcessHandle.current();
        ProcessHandle build = find();
        return !build.equals(self)
                && build.descendants()
                        .filter(BuildProcess::isJava)
                        .anyMatch(jvm -> lineOf(jvm).noneMatch(self::equals));
    }

    private static ProcessHandle find() {
        ProcessHandle self = ProcessHandle.current();
        return BuildTool.inUse() == BuildTool.OTHER
                ? self
                : lineOf(self).skip(1).filter(BuildProcess::isJava).findFirst().orElse(self);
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
