package dev.belljar.internal.scope;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.report.NoteRows;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.running.ThreadLog;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.function.Executable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/**
 * What all features hold for one running class or test.
 *
 * <p>A scope opens at the first callback for its extension context and closes with that context's store. JUnit closes the
 * store on every path, also where it skips the after-callbacks: a failed constructor, a disabled test.
 */
public final class Scope implements ClosedWithContext {

    /** What a scope stands for. */
    public enum Kind {
        CLASS,
        /** A repeated or parameterized method. Each of its invocations is a {@link #TEST} inside it. */
        TEMPLATE,
        /** One invocation of a test method, or a test factory. */
        TEST,
        DYNAMIC_TEST
    }

    private static final Namespace NAMESPACE = Namespace.create(Scope.class);

    private static final List<Consumer<Scope>> OBSERVERS = new CopyOnWriteArrayList<>();

    final @Nullable Object[] locals = new Object[ScopeLocal.CAPACITY];
    private final ExtensionContext context;
    private final @Nullable Scope parent;
    private final EngineRun run;
    private final Kind kind;
    private final boolean container;
    private final AnnotationLookup annotations;
    private final RunningTest test;
    private final boolean announcedTest;
    private final NoteRows note = new NoteRows();
    private final ThreadLog threadLog = new ThreadLog();
    private final Map<Object, Object> shared = new HashMap<>();
    private final Deque<Executable> checks = new ArrayDeque<>(0);
    private final Deque<Executable> cleanups = new ArrayDeque<>(2);
    private final Deque<Executable> endings = new ArrayDeque<>(0);
    private final Thread home = Thread.currentThread();

    /** The home thread while that is bound to this scope. No other thread writes it, or can find itself in it. */
    private @Nullable Thread onTopOf;

    private volatile @Nullable Throwable failure;
    private volatile boolean innerFailed;
    private volatile boolean open = true;

    private Scope(ExtensionContext context, @Nullable Scope parent) {
        this.context = context;
        this.parent = parent;
        this.run = parent == null ? EngineRun.of(context) : parent.run;
        this.kind = kindOf(context);
        this.container = kind == Kind.TEST ? isFactory(context.getRequiredTestMethod()) : kind != Kind.DYNAMIC_TEST;
        this.annotations = annotationsOf(context, parent);
        RunningTest known = run.running().find(context.getUniqueId());
        this.announcedTest = known == null;
        this.test = known == null ? announce(context, parent, run.running(), !container) : known;
    }

    /** Returns the context's scope. The first call opens it and gives it the calling thread. */
    public static Scope of(ExtensionContext context) {
        Scope bound = ThreadOwner.lastBound();
        if (bound != null && bound.context == context) {
            return bound;
        }
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        Scope nearest = store.get(Scope.class, Scope.class);
        if (nearest != null && nearest.context == context) {
            return nearest;
        }
        Scope scope = new Scope(context, nearest);
        scope.test.scope = scope;
        store.put(Scope.class, scope);
        ThreadOwner.open(scope);
        if (scope.kind != Kind.TEMPLATE && scope.isContainer()) {
            OwnershipListener.track(scope);
        }
        OBSERVERS.forEach(observer -> observer.accept(scope));
        return scope;
    }

    /** Has every scope that opens from now on shown to the observer, before any feature starts in it. */
    public static void whenOpened(Consumer<Scope> observer) {
        OBSERVERS.add(observer);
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

    public boolean isOpen() {
        return open;
    }

    /** Whether the calling thread has opened this scope, and now works for it. It is quicker than asking {@link ThreadOwner}. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isRunningHere() {
        return onTopOf == Thread.currentThread();
    }

    void setOnTop(boolean onTop) {
        if (home.equals(Thread.currentThread())) {
            onTopOf = onTop ? home : null;
        }
    }

    /** Whether this is the given scope or lies inside it. */
    public boolean isWithin(Scope other) {
        return this == other || (parent != null && parent.isWithin(other));
    }

    /** Whether this scope or one inside it has failed so far. An abort is no failure. */
    public boolean failed() {
        return innerFailed || failure() != null;
    }

    /** Returns this scope's one instance of a type. */
    public synchronized <T> T shared(Class<T> type, Supplier<T> factory) {
        Object value = shared.get(type);
        if (value == null) {
            value = factory.get();
            shared.put(type, value);
        }
        return type.cast(value);
    }

    /** Adds a check that may fail the test. It runs after {@code @AfterEach} or {@code @AfterAll}, before any clean-up. */
    public synchronized void onVerify(Executable check) {
        checks.add(check);
    }

    /** Adds a clean-up. Clean-ups run in reverse order, each whatever the others throw. */
    public synchronized void onClose(Executable cleanup) {
        cleanups.push(cleanup);
    }

    /** Adds a step that runs after all clean-ups, in the order of adding, and sees in {@link #failed} whether anything failed. */
    public synchronized void onEnd(Executable step) {
        endings.add(step);
    }

    /** Runs the static initialiser of a test's class now, if it has not run yet. */
    public void initialiseTestClass() {
        if (kind == Kind.TEST) {
            Class<?> type = context.getRequiredTestClass();
            try {
                Class.forName(type.getName(), true, type.getClassLoader());
            } catch (ClassNotFoundException notFromItsOwnLoader) {
                // JUnit initialises it a moment later.
            }
        }
    }

    /** Returns the first value offered for the key, or null if this is the first. */
    public synchronized @Nullable Object claim(Object key, Object value) {
        return shared.putIfAbsent(key, value);
    }

    /** Whether the scope's thread waits for tests inside it, and so may run unrelated ones meanwhile. */
    public boolean isContainer() {
        return container;
    }

    /** Records a failure that the extension context does not report, as for a dynamic test. */
    public void recordFailure(Throwable thrown) {
        failure = thrown;
    }

    void recordInnerFailure() {
        innerFailed = true;
    }

    public void verify() {
        FailureCollector failures = new FailureCollector();
        drain(checks, failures);
        failures.rethrow();
    }

    @Override
    public void close() {
        FailureCollector failures = new FailureCollector();
        drain(checks, failures);
        // Written before the clean-ups take the evidence away, delivered once the real console is back.
        FailureNote written = failure() == null ? null : FailureNote.about(this);
        drain(cleanups, failures);
        drain(endings, failures);
        open = false;
        ThreadOwner.close(this);
        Throwable thrown = failure();
        if (thrown != null) {
            failures.attempt(() -> (written == null ? FailureNote.about(this) : written)
                    .attachTo(thrown, run.build().console()));
        }
        if (announcedTest) {
            run.running().finish(test);
        }
        if (parent != null && failed()) {
            parent.innerFailed = true;
        }
        failures.rethrow();
    }

    private void adopt(FailureCollector failures) {
        if (failures.first() != null && failure() == null) {
            failure = failures.first();
        }
    }

    private void drain(Deque<Executable> steps, FailureCollector failures) {
        for (Executable step = next(steps); step != null; step = next(steps)) {
            failures.attempt(step);
            adopt(failures);
        }
    }

    private synchronized @Nullable Executable next(Deque<Executable> steps) {
        return steps.poll();
    }

    private @Nullable Throwable failure() {
        Throwable thrown =
                failure != null ? failure : context.getExecutionException().orElse(null);
        return thrown == null || isAbort(thrown.getClass()) ? null : thrown;
    }

    /** Jupiter also accepts JUnit 4's assumptions, whose class may be absent. */
    private static boolean isAbort(@Nullable Class<?> type) {
        return type != null
                && (type == TestAbortedException.class
                        || type.getName().equals("org.junit.internal.AssumptionViolatedException")
                        || isAbort(type.getSuperclass()));
    }

    private static RunningTest announce(
            ExtensionContext context, @Nullable Scope parent, RunningTests running, boolean isTest) {
        RunningTest outer = running.find(context.getParent().orElseThrow().getUniqueId());
        return running.start(
                context.getUniqueId(),
                outer != null || parent == null ? outer : parent.test,
                isTest,
                () -> TestIdentity.of(context).shortName());
    }

    /** Only a factory returns something, which is quicker to see than its annotation. */
    private static boolean isFactory(Method test) {
        return test.getReturnType() != void.class && AnnotationSupport.isAnnotated(test, TestFactory.class);
    }

    private static Kind kindOf(ExtensionContext context) {
        if (context.getTestMethod().isEmpty()) {
            return context.getTestClass().isPresent() ? Kind.CLASS : Kind.DYNAMIC_TEST;
        }
        boolean invocation =
                context.getParent().flatMap(ExtensionContext::getTestMethod).isPresent();
        return !invocation && AnnotationSupport.isAnnotated(context.getTestMethod(), TestTemplate.class)
                ? Kind.TEMPLATE
                : Kind.TEST;
    }

    private static AnnotationLookup annotationsOf(ExtensionContext context, @Nullable Scope around) {
        if (around != null && around.context == context) {
            return around.annotations;
        }
        ExtensionContext outer = context.getParent().orElseThrow();
        if (outer.getParent().isEmpty()) {
            return AnnotationLookup.of(context.getElement().orElseThrow());
        }
        AnnotationLookup outerAnnotations = annotationsOf(outer, around);
        return context.getElement().map(outerAnnotations::at).orElse(outerAnnotations);
    }
}
