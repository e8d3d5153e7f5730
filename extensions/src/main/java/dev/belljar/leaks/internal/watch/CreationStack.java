package dev.belljar.leaks.internal.watch;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.platform.PrivateNames;
import java.lang.StackWalker.StackFrame;
import java.security.CodeSource;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The stack of a thread that is creating another, which shows what the new one is for. */
final class CreationStack {

    private static final Pattern JDK_CREATORS = Pattern.compile(PrivateNames.JDK_THREAD_CREATORS);
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** From the JDK's code that creates the thread, outwards to Jupiter. */
    private final List<StackFrame> frames = WALKER.walk(all -> all.dropWhile(frame -> !isJdks(frame))
            .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.jupiter.engine."))
            .toList());

    boolean createsJUnitWorker() {
        return frames.stream()
                .limit(16)
                .anyMatch(frame -> isConstructor(frame) && JUnitThreads.isOfExecutor(frame.getClassName()));
    }

    boolean createsJdksOwn() {
        return frames.stream()
                .takeWhile(CreationStack::isJdks)
                .anyMatch(frame -> JDK_CREATORS.matcher(frame.getClassName()).matches());
    }

    boolean loadsContext() {
        return frames.stream().anyMatch(PrivateNames.CONTEXT_LOADING::matches);
    }

    boolean hasProjectCode() {
        return frames.stream().anyMatch(CreationStack::isProjects);
    }

    /**
     * Returns the packages of the libraries that are adding a worker to a pool. There are none if it is the project's code that uses
     * the pool, or if that is constructing what has the pool.
     */
    Set<String> librariesThatGrowPool() {
        List<StackFrame> libraries = frames.stream()
                .dropWhile(frame -> !PrivateNames.POOL_GROWTH.matches(frame))
                .takeWhile(frame -> !isProjects(frame))
                .filter(frame -> !isJdks(frame))
                .toList();
        return libraries.isEmpty() || isConstructor(libraries.get(libraries.size() - 1))
                ? Set.of()
                : libraries.stream()
                        .map(frame -> frame.getDeclaringClass().getPackageName())
                        .collect(Collectors.toSet());
    }

    private static boolean isJdks(StackFrame frame) {
        return Classes.isJdks(frame.getClassName());
    }

    private static boolean isConstructor(StackFrame frame) {
        return frame.getMethodName().equals("<init>");
    }

    /** A build compiles the project's classes into folders, and has its libraries in jars. */
    private static boolean isProjects(StackFrame frame) {
        CodeSource source = frame.getDeclaringClass().getProtectionDomain().getCodeSource();
        return source != null
                && source.getLocation() != null
                && source.getLocation().getProtocol().equals("file")
                && source.getLocation().getPath().endsWith("/");
    }
}
