package dev.belljar.time.internal.timeline;

import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.lang.StackWalker.StackFrame;
import java.net.URL;
import java.security.CodeSource;
import java.util.Iterator;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A line of the user's code. Libraries stand between that and the clock, so a line of the project, whose classes lie in folders,
 * is preferred to a nearer one in a jar.
 *
 * @param text such as {@code Bank.pay(Bank.java:12)}
 */
public record CallSite(String text, boolean inProject) {

    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private static final ClassValue<Boolean> IN_FOLDER = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            CodeSource source = type.getProtectionDomain().getCodeSource();
            URL location = source == null ? null : source.getLocation();
            return location != null
                    && location.getProtocol().equals("file")
                    && location.getPath().endsWith("/");
        }
    };

    /** Returns where the calling thread has called the clock. Inside a task, the frames below that task do not count. */
    public static CallSite ofCaller() {
        return WALKER.walk(frames -> nearest(frames.takeWhile(frame -> !runsTask(frame))
                .filter(frame -> isUsers(frame.getClassName()))
                .iterator()));
    }

    /** Returns where another thread is, such as {@code CountDownLatch.await, called from Bank.pay(Bank.java:12)}. */
    public static String whereIs(Thread thread) {
        StackTraceElement[] frames = framesOf(thread);
        int line = indexOfUsersLine(frames, thread);
        if (line < 0) {
            return calledByTask(frames);
        }
        return (line == 0 ? "" : methodOf(frames[line - 1]) + ", called from ") + Names.of(frames[line]);
    }

    /** Returns the user's line that another thread is in, such as {@code Bank.pay(Bank.java:12)}. */
    public static String lineOf(Thread thread) {
        StackTraceElement[] frames = framesOf(thread);
        int line = indexOfUsersLine(frames, thread);
        return line < 0 ? "the JDK" : Names.of(frames[line]);
    }

    /** Whether the innermost code of the thread, apart from the JDK's, is the clock's own. */
    public static boolean isInsideClock(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .map(StackTraceElement::getClassName)
                .filter(name -> !Classes.isJdks(name))
                .limit(1)
                .anyMatch(CallSite::isClocks);
    }

    static boolean isProjects(Class<?> type) {
        return IN_FOLDER.get(type);
    }

    static boolean isClocks(String className) {
        return className.startsWith("dev.belljar.time.internal.") || className.equals("dev.belljar.time.TestClock");
    }

    @Override
    public String toString() {
        return text;
    }

    private static CallSite nearest(Iterator<StackFrame> frames) {
        StackFrame first = null;
        while (frames.hasNext()) {
            StackFrame frame = frames.next();
            if (isProjects(frame.getDeclaringClass())) {
                return new CallSite(Names.of(frame), true);
            }
            first = first == null ? frame : first;
        }
        return new CallSite(first == null ? "the JDK" : Names.of(first), false);
    }

    /** Leaves out the frames that only pass a call on. Some JDKs show those of lambdas' classes, and others do not. */
    private static StackTraceElement[] framesOf(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .filter(frame -> !frame.getClassName().contains("$$Lambda"))
                .filter(frame -> !frame.getClassName().startsWith(Executors.class.getName() + "$"))
                .toArray(StackTraceElement[]::new);
    }

    private static int indexOfUsersLine(StackTraceElement[] frames, Thread thread) {
        int[] users = IntStream.range(0, frames.length)
                .filter(i -> isUsers(frames[i].getClassName()))
                .toArray();
        return IntStream.of(users)
                .filter(i -> isProjects(frames[i], thread))
                .findFirst()
                .orElse(users.length > 0 ? users[0] : -1);
    }

    /** A task such as {@code queue::take} has no frame of its own, only that of the method which it refers to. */
    private static String calledByTask(StackTraceElement[] frames) {
        for (int i = 1; i < frames.length; i++) {
            if (frames[i].getClassName().equals(FutureTask.class.getName())
                    && frames[i].getMethodName().startsWith("run")) {
                return methodOf(frames[i - 1]);
            }
        }
        return "the JDK";
    }

    private static String methodOf(StackTraceElement frame) {
        return Text.escape(Names.withoutPackage(frame.getClassName()) + "." + frame.getMethodName());
    }

    private static boolean isProjects(StackTraceElement frame, Thread thread) {
        try {
            return isProjects(Class.forName(frame.getClassName(), false, thread.getContextClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }

    private static boolean isUsers(String className) {
        return !isClocks(className) && !Classes.isJdks(className);
    }

    private static boolean runsTask(StackFrame frame) {
        return ScheduledTask.class.isAssignableFrom(frame.getDeclaringClass())
                && frame.getMethodName().equals("run");
    }
}
