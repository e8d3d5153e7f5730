package dev.belljar.internal.scope;

import dev.belljar.internal.config.AnnotatedFields;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.platform.Classes;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.report.NoteRows;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.SharedValues;
import dev.belljar.internal.running.ThreadLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.function.Executable;

/**
 * What all features hold for one running class or test: its values, its checks and its clean-ups. {@link Scopes} opens and
 * closes it.
 */
public final class Scope {

    /** What a scope stands for. */
    public enum Kind {
        CLASS,
        /** A repeated or parameterized method. Each of its invocations is a {@link #TEST} inside it. */
        TEMPLATE,
        /** One invocation of a test method, or a test factory. */
        TEST,
        DYNAMIC_TEST
    }

    /** The values of all {@link ScopeLocal}s. */
    final @Nullable Object[] locals = new Object[ScopeLocal.CAPACITY];

    private final ExtensionContext context;
    private final @Nullable Scope parent;
    private final EngineRun run;
    private final Kind kind;
    private final boolean container;
    private final boolean hasAnnotatedFields;
    private final boolean addsNoSettings;
    private final AnnotationLookup annotations;
    private final RunningTest test;
    private final OpeningThread openingThread = new OpeningThread();
    private final Preparation preparation;
    private final NoteRows note = new NoteRows();
    private final ThreadLog threadLog = new ThreadLog();
    private final SharedValues shared = new SharedValues();
    private final Deque<Executable> checks = new ArrayDeque<>(0);
    private final Deque<Executable> cleanups = new ArrayDeque<>(2);
    private final Deque<Executable> endings = new ArrayDeque<>(0);

    private volatile @Nullable Throwable failure;
    private volatile @Nullable Map<NoteRows.Row, String> textsAtFailure;
    private volatile Thread runningThread = Thread.currentThread();
    private volatile boolean endsThreads;
    private volatile boolean innerFailed;
    private volatile boolean abandoned;
    private volatile boolean open = true;

    Scope(
            ExtensionContext context,
            @Nullable Scope parent,
            EngineRun run,
            Kind kind,
            boolean container,
            AnnotationLookup annotations,
            RunningTest test) {
        this.context = context;
        this.parent = parent;
        this.run = run;
        this.kind = kind;
        this.container = container;
        this.annotations = annotations;
        this.hasAnnotatedFields = (parent != null && parent.hasAnnotatedFields)
                || (kind == Kind.CLASS
                        && !AnnotatedFields.of(context.getRequiredTestClass()).isEmpty());
        this.addsNoSettings = parent != null
                && !hasAnnotatedFields
                && (kind == Kind.TEST || kind == Kind.TEMPLATE)
                && (parent.kind == Kind.CLASS || parent.addsNoSettings)
                && context.getRequiredTestMethod().getParameterCount() == 0
                && annotations.addsNothingTo(parent.annotations);
        this.test = test;
        this.preparation = new Preparation(context, run.build().startUps());
    }

    /** Returns the test's scope, or null if it does not use Belljar or has ended. */
    public static @Nullable Scope heldBy(RunningTest test) {
        return (Scope) test.attachment();
    }

    public ExtensionContext context() {
        return context;
    }

    public @Nullable Scope parent() {
        return parent;
    }

    public EngineRun run() {
        return run;
    }

    public Kind kind() {
        return kind;
    }

    public AnnotationLookup annotations() {
        return annotations;
    }

    /** Whether this is a method with just the settings of its class's scope: it has no parameter, and neither it nor a field is annotated. */
    public boolean addsNoSettings() {
        return addsNoSettings;
    }

    /** Returns what the failure note will say about this scope. */
    public NoteRows note() {
        return note;
    }

    /** Returns what the failure note will say about threads that tests share. */
    public ThreadLog threadLog() {
        return threadLog;
    }

    public RunningTest test() {
        return test;
    }

    public OpeningThread openingThread() {
        return openingThread;
    }

    public Preparation preparation() {
        return preparation;
    }

    /** Whether this is a test whose instance is being made, by other code than its constructor. */
    public boolean isBeingPrepared() {
        return kind == Kind.TEST && preparation.isUnderWay();
    }

    /** Returns the thread that runs the scope's methods just now, which under a timeout may be another for each. */
    public Thread runningThread() {
        return runningThread;
    }

    public boolean isOpen() {
        return open;
    }

    /** Whether the scope's thread waits for tests inside it, and so may run unrelated ones meanwhile. */
    public boolean isContainer() {
        return container;
    }

    /**
     * Whether the scope only reports a class or test that runs in a child JVM. Features still start, because JUnit resolves parameters
     * and reads argument sources. What they hold is no evidence, so the scope has no note and keeps nothing.
     */
    public boolean isStandIn() {
        return annotations.has(RunsInChildJvm.class) && !run.build().isChild();
    }

    /** Gives up a scope whose JVM is about to end, and returns its note. No clean-up will run. */
    public FailureNote abandon() {
        abandoned = true;
        return NoteWriter.write(this);
    }

    public boolean isAbandoned() {
        return abandoned;
    }

    /** Whether this is the given scope or lies inside it. */
    public boolean isWithin(Scope other) {
        return this == other || (parent != null && parent.isWithin(other));
    }

    /** Whether this scope or one inside it has failed so far. An abort is no failure. */
    public boolean failed() {
        return innerFailed || failure() != null;
    }

    /** Returns what this scope itself has failed with so far. An abort is no failure. */
    public @Nullable Throwable failure() {
        Throwable thrown =
                failure != null ? failure : context.getExecutionException().orElse(null);
        return thrown == null || Classes.isAbort(thrown.getClass()) ? null : thrown;
    }

    /** Returns this scope's one instance of a type. */
    public <T> T shared(Class<T> type, Supplier<T> factory) {
        return shared.get(type, factory);
    }

    /** Returns the first value offered for the key, or null if this is the first. */
    public @Nullable Object claim(Object key, Object value) {
        return shared.putIfAbsent(key, value);
    }

    /** Adds a check that may fail the test. It runs after {@code @AfterEach} or {@code @AfterAll}, before any clean-up. */
    public synchronized void onVerify(Executable check) {
        checks.add(check);
    }

    /** Whether this scope or one around it has a check that has yet to run. */
    public boolean hasChecks() {
        synchronized (this) {
            if (!checks.isEmpty()) {
                return true;
            }
        }
        return parent != null && parent.hasChecks();
    }

    /** Adds a clean-up. Clean-ups run in reverse order, each whatever the others throw. */
    public synchronized void onClose(Executable cleanup) {
        cleanups.push(cleanup);
    }

    /** Says that a clean-up will end threads, which a test inside this scope may have started and is not to be blamed for. */
    public void promiseToEndThreads() {
        endsThreads = true;
    }

    public boolean endsThreads() {
        return endsThreads;
    }

    /** Adds a step that runs after all clean-ups, in the order of adding, and sees in {@link #failed} whether anything failed. */
    public synchronized void onEnd(Executable step) {
        endings.add(step);
    }

    /** Runs the checks that have not run yet, and throws the first failure. */
    public void verify() {
        keepEvidenceIfFailed();
        FailureCollector failures = new FailureCollector();
        runChecks(failures);
        failures.rethrow();
    }

    /** Runs the checks of this scope and of those around it, whose JVM exits before they end. Returns the first failure. */
    public Optional<Throwable> verifyAtExit() {
        FailureCollector failures = new FailureCollector();
        for (Scope each = this; each != null; each = each.parent) {
            each.runChecks(failures);
        }
        return Optional.ofNullable(failures.first());
    }

    /** To be called before the user's code runs, which after a failure may tidy away what the note is to show. */
    public void keepEvidenceIfFailed() {
        if (textsAtFailure == null && failure() != null) {
            textsAtFailure = NoteWriter.textsAtFailure(this);
        }
    }

    /** Records a failure that the extension context does not report, as for a dynamic test. */
    public void recordFailure(Throwable thrown) {
        failure = thrown;
    }

    @Nullable
    String textAtFailure(NoteRows.Row row) {
        Map<NoteRows.Row, String> texts = textsAtFailure;
        return texts == null ? null : texts.get(row);
    }

    void setRunningThread(Thread thread) {
        runningThread = thread;
    }

    void recordInnerFailure() {
        innerFailed = true;
    }

    void runChecks(FailureCollector failures) {
        runAll(checks, failures);
    }

    void cleanUp(FailureCollector failures) {
        runAll(cleanups, failures);
        runAll(endings, failures);
        open = false;
    }

    private void runAll(Deque<Executable> steps, FailureCollector failures) {
        for (Executable step = next(steps); step != null; step = next(steps)) {
            failures.attempt(step);
            if (failures.first() != null && failure() == null) {
                failure = failures.first();
            }
        }
    }

    private synchronized @Nullable Executable next(Deque<Executable> steps) {
        return steps.poll();
    }
}
