package dev.belljar.internal.report;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.build.BuildTool.Shows;
import dev.belljar.internal.platform.Router;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/** The one way to the user's console. It prints what the build tool would not show by itself, and nothing that it would. */
public final class BuildConsole {

    /** Null where no tool looks at the results. */
    private final @Nullable BuildTool tool;

    private final Supplier<PrintStream> processError;
    private final PrintStream out = Router.behind(System.out);
    private final PrintStream err = Router.behind(System.err);
    private final Set<String> printed = ConcurrentHashMap.newKeySet();

    public BuildConsole(@Nullable BuildTool tool) {
        this(tool, () -> ProcessError.STREAM);
    }

    /** Creates the console of a child JVM, which has to reach the standard error of its parent's process. */
    public BuildConsole(@Nullable BuildTool tool, Supplier<PrintStream> processError) {
        this.tool = tool;
        this.processError = processError;
    }

    /** Prints what a test has printed in a child JVM, to where the test's output would go now. No feature captures it again. */
    public static void relay(String text, boolean error) {
        PrintStream stream = Router.behind(error ? System.err : System.out);
        stream.print(text);
        stream.flush();
    }

    /** Prints what the console of a child JVM has to say past the build tool. */
    public void relayPastTool(String text) {
        processError.get().print(text);
        processError.get().flush();
    }

    public void print(String text) {
        write(out, text);
    }

    /** Says once that something asked for did not happen, where possible also past a redirection of the tests' output. */
    public void warn(String text) {
        warnOnce(text, text);
    }

    /** Gives a {@linkplain #warn warning} unless there has been one on the same subject. */
    public void warnOnce(String subject, String text) {
        if (printed.add(subject)) {
            write(showsProcessError() ? processError.get() : out, text);
        }
    }

    /**
     * Returns what a test is to fail with so that the user gets to see the failure's message, and only once. Gradle can be set to
     * show messages, but never shows a suppressed exception, while its reports have both.
     */
    public Throwable shown(String title, Throwable failure) {
        if (shows() != Shows.NAMES) {
            return failure;
        }
        print(Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        AssertionError brief = new AssertionError(title);
        brief.setStackTrace(new StackTraceElement[0]);
        brief.addSuppressed(failure);
        return brief;
    }

    /** Returns an error that ends the discovery of tests, and with it the build. */
    public JUnitException refusal(String text) {
        if (shows() == Shows.NAMES) {
            warn(text);
        }
        return new JUnitException(text);
    }

    public Shows shows() {
        return tool == null ? Shows.EVERYTHING : tool.shows();
    }

    public boolean showsProcessError() {
        return tool != null && tool.showsProcessError();
    }

    boolean showsSuppressedExceptions() {
        return shows() == Shows.EVERYTHING;
    }

    void printError(String text) {
        write(err, text);
    }

    /** In one piece, so that the texts of parallel tests and of other JVMs do not run into each other. */
    private void write(PrintStream usual, String text) {
        PrintStream stream = shows() == Shows.NAMES ? processError.get() : usual;
        stream.print((text + "\n").replace("\n", System.lineSeparator()));
        stream.flush();
    }

    /** Gradle keeps what goes to {@code System.out} and {@code System.err}, but passes on its workers' real streams. */
    private static final class ProcessError {
        static final PrintStream STREAM =
                new PrintStream(new FileOutputStream(FileDescriptor.err), false, Charset.defaultCharset());
    }
}
