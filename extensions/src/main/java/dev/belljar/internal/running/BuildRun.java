package dev.belljar.internal.running;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.build.BuildId;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.report.BuildConsole;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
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
    private final StartUps startUps = new StartUps();
    private final AtomicInteger executions = new AtomicInteger();
    private final @Nullable String parentsTempFolder;
    private @Nullable Properties initialProperties;
    private volatile boolean picksInvocations;
    private volatile @Nullable Consumer<String> featuresListener;

    private BuildRun(BuildTool tool, boolean outermost, @Nullable String parentsTempFolder) {
        this.tool = tool;
        this.outermost = outermost;
        this.parentsTempFolder = parentsTempFolder;
    }

    /** Returns the run for tests that the tool itself has asked for. */
    static synchronized BuildRun outermost() {
        if (ofThisJvm != null) {
            return ofThisJvm;
        }
        BuildRun run = new BuildRun(BuildTool.detect(), true, null);
        ofThisJvm = run.tool.isKnown() ? run : null;
        return run;
    }

    /** Returns a new run, for tests that another test has launched. The tool knows nothing of their results. */
    public static BuildRun nested() {
        return new BuildRun(BuildTool.detect(), false, null);
    }

    /** Returns the run in a child JVM, which goes on with the build that its parent belongs to. */
    public static BuildRun ofChild(BuildTool tool, BuildConsole console, String parentsTempFolder) {
        BuildRun run = new BuildRun(tool, false, parentsTempFolder);
        run.shared(BuildConsole.class, () -> console);
        return run;
    }

    public boolean isChild() {
        return parentsTempFolder != null;
    }

    /** Returns the temp folder of the build, if this JVM has one of its own that ends with it. */
    public Optional<String> parentsTempFolder() {
        return Optional.ofNullable(parentsTempFolder);
    }

    public StartUps startUps() {
        return startUps;
    }

    public Leftovers leftovers() {
        return shared(Leftovers.class, Leftovers::new);
    }

    /** Keeps the system properties as they are before the run's first test. Later calls do nothing. */
    public synchronized void rememberProperties() {
        if (initialProperties == null) {
            Properties live = System.getProperties();
            Properties copy = new Properties();
            live.stringPropertyNames().forEach(key -> copy.setProperty(key, live.getProperty(key, "")));
            initialProperties = copy;
        }
    }

    /** Returns the system properties that no test has changed. */
    public synchronized Properties initialProperties() {
        rememberProperties();
        return requireNonNull(initialProperties);
    }

    /** Whether the launcher was last asked for single invocations, as by a rerun of failed cases. */
    public boolean picksInvocations() {
        return picksInvocations;
    }

    public void setPicksInvocations(boolean picks) {
        picksInvocations = picks;
    }

    /** Tells the listener the unique ID of each class or test just before features change anything for it, which JUnit may announce later. */
    public void beforeFeaturesStart(Consumer<String> listener) {
        featuresListener = listener;
    }

    /** The ID is asked for only if there is a listener, since formatting it takes long. */
    public void announceFeatures(Supplier<String> id) {
        Consumer<String> listener = featuresListener;
        if (listener != null) {
            listener.accept(id.get());
        }
    }

    public BuildTool tool() {
        return tool;
    }

    public boolean isOutermost() {
        return outermost;
    }

    public BuildId id() {
        return shared(BuildId.class, outermost || isChild() ? tool::buildId : BuildId::unique);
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
        rememberProperties();
        // Now the tool's streams are in place, and no test has replaced them.
        console();
    }
}
