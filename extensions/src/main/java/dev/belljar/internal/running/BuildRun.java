package dev.belljar.internal.running;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.report.BuildConsole;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that one build runs in this JVM, which is more than one execution of an engine: Surefire executes again for each rerun,
 * and with several forks for each class, and some of its versions open a new launcher session each time.
 *
 * <p>So under Maven and Gradle the JVM has one run. Elsewhere, and for what a test launches itself, each session has its own.
 */
public final class BuildRun {

    private static @Nullable BuildRun ofThisJvm;

    private final BuildTool tool;
    private final boolean outermost;
    private final SharedValues shared = new SharedValues();
    private final AtomicInteger executions = new AtomicInteger();

    private BuildRun(BuildTool tool, boolean outermost) {
        this.tool = tool;
        this.outermost = outermost;
    }

    /** Returns the run for tests that the tool itself has asked for. */
    static synchronized BuildRun outermost() {
        if (ofThisJvm != null) {
            return ofThisJvm;
        }
        BuildRun run = new BuildRun(BuildTool.detect(), true);
        ofThisJvm = run.tool.isKnown() ? run : null;
        return run;
    }

    /** Returns a new run, for tests that another test has launched. The tool knows nothing of their results. */
    public static BuildRun nested() {
        return new BuildRun(BuildTool.detect(), false);
    }

    public BuildTool tool() {
        return tool;
    }

    public boolean isOutermost() {
        return outermost;
    }

    public BuildId id() {
        return shared(BuildId.class, outermost ? tool::buildId : BuildId::unique);
    }

    public BuildConsole console() {
        return shared(BuildConsole.class, () -> new BuildConsole(outermost ? tool : null));
    }

    /** Returns the number of the current execution of a test plan, from 1. A rerun has a higher one than its first run. */
    public int execution() {
        return executions.get();
    }

    /** Returns the run's one instance of a type. */
    public <T> T shared(Class<T> type, Supplier<T> factory) {
        return shared.get(type, factory);
    }

    void startExecution() {
        executions.incrementAndGet();
        // Now the tool's streams are in place, and no test has replaced them.
        console();
    }
}
