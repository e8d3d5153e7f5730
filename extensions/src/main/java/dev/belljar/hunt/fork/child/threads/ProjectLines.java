package dev.belljar.hunt.fork.child.threads;

import dev.belljar.hunt.model.state.Trace.SourceLine;
import dev.belljar.hunt.model.threads.Point;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Names;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Tells from a thread's stack where it is in the project's code. */
record ProjectLines(Predicate<String> isProjects) {

    private static final StackWalker STACK = StackWalker.getInstance();

    /** Returns the line from which the calling thread has come. */
    Optional<SourceLine> here() {
        return of(Thread.currentThread());
    }

    Optional<SourceLine> of(Thread thread) {
        return SourceLine.of(Stream.of(thread.getStackTrace())
                .filter(frame -> isProjects.test(frame.getClassName())
                        && !frame.getMethodName().startsWith(PrivateNames.ACCESSOR_METHOD))
                .map(Names::of)
                .toList());
    }

    /** Whether the calling thread is inside so many methods of the project, or more. */
    boolean isInside(int methods) {
        return STACK.walk(frames -> frames.filter(frame -> isProjects.test(frame.getClassName()))
                .skip(methods - 1L)
                .findFirst()
                .isPresent());
    }

    /**
     * Returns the project's method that has led to the watched method of the JDK which is running.
     *
     * @param endsSearch takes the name of each class in between
     */
    Optional<String> caller(Predicate<String> endsSearch) {
        return STACK.walk(
                frames -> frames.dropWhile(frame -> !frame.getClassName().startsWith("java."))
                        .filter(frame -> isProjects.test(frame.getClassName()) || endsSearch.test(frame.getClassName()))
                        .findFirst()
                        .filter(frame -> isProjects.test(frame.getClassName()))
                        .map(frame -> Point.methodName(frame.getClassName(), frame.getMethodName())));
    }
}
