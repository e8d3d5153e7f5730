package dev.belljar.internal.scope;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.report.FailureNote;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.running.ThreadOrigin;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Opens and closes scopes.
 *
 * <p>A scope opens at the first callback for its extension context and closes with that context's store. JUnit closes the
 * store on every path, also where it skips the after-callbacks: a failed constructor, a disabled test.
 */
public final class Scopes {

    private static final Namespace NAMESPACE = Namespace.create(Scopes.class);

    private Scopes() {}

    /** Returns the context's scope. If it has none yet, this opens one and binds the calling thread to it. */
    public static Scope openAndBindIfAbsent(ExtensionContext context) {
        Scope bound = ThreadOwner.lastBound();
        if (bound != null && bound.context() == context) {
            return bound;
        }
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        if (bound != null
                && context.getTestMethod().isPresent()
                && bound.context() == context.getParent().orElse(null)) {
            // A scope of the method's own would be bound above its parent's.
            return openAndBind(context, bound, store);
        }
        Stored stored = store.get(Stored.class, Stored.class);
        Scope nearest = stored == null ? null : stored.scope;
        return nearest != null && nearest.context() == context ? nearest : openAndBind(context, nearest, store);
    }

    /** Returns the annotations that are in effect in a class or test, and opens no scope. */
    public static AnnotationLookup annotationsOf(ExtensionContext context) {
        return annotationsOf(context, null);
    }

    private static Scope openAndBind(ExtensionContext context, @Nullable Scope parent, ExtensionContext.Store store) {
        EngineRun run = parent == null ? EngineRun.startIfAbsent(context) : parent.run();
        Scope.Kind kind = kindOf(context);
        boolean container =
                kind == Scope.Kind.TEST ? isFactory(context.getRequiredTestMethod()) : kind != Scope.Kind.DYNAMIC_TEST;
        AnnotationLookup annotations = annotationsOf(context, parent);
        String id =
                kind == Scope.Kind.TEST && !container && !launcherMayHaveStartedTest() ? null : context.getUniqueId();
        RunningTest known = id == null ? null : run.running().find(id);
        RunningTest test = known == null ? announce(id, context, parent, run.running(), !container) : known;
        Scope scope = new Scope(context, parent, run, kind, container, annotations, test);
        test.attach(scope);
        store.put(Stored.class, new Stored(scope, known == null));
        ThreadOwner.opened(scope);
        run.observers().opened(scope);
        return scope;
    }

    private static void close(Scope scope, boolean announced) {
        FailureCollector failures = new FailureCollector();
        // If it has failed, no callback has ended it.
        scope.preparation().end();
        scope.runChecks(failures);
        // Written before the clean-ups take the evidence away, delivered once the real console is back.
        FailureNote written = scope.failure() == null ? null : NoteWriter.write(scope);
        scope.cleanUp(failures);
        ThreadOwner.closed(scope);
        Throwable thrown = scope.failure();
        if (thrown != null) {
            FailureNote note = written == null ? NoteWriter.write(scope) : written;
            failures.attempt(() -> note.attachTo(thrown, scope.run().build().console()));
        }
        if (announced) {
            scope.run().running().finish(scope.test());
        }
        Scope parent = scope.parent();
        if (parent != null && scope.failed()) {
            parent.recordInnerFailure();
        }
        failures.rethrow();
    }

    /** If it has not, a test needs no ID. Formatting one is the dearest step in opening a scope. */
    private static boolean launcherMayHaveStartedTest() {
        RunningTest here = ThreadOrigin.running();
        return here != null && here.isTest();
    }

    private static RunningTest announce(
            @Nullable String id,
            ExtensionContext context,
            @Nullable Scope parent,
            RunningTests running,
            boolean isTest) {
        ExtensionContext above = context.getParent().orElseThrow();
        RunningTest outer = parent != null && parent.context() == above ? null : running.find(above.getUniqueId());
        return running.start(
                id,
                outer != null || parent == null ? outer : parent.test(),
                isTest,
                () -> TestIdentity.of(context).shortName());
    }

    /** Only a factory returns something, which is quicker to see than its annotation. */
    private static boolean isFactory(Method test) {
        return test.getReturnType() != void.class && AnnotationSupport.isAnnotated(test, TestFactory.class);
    }

    private static Scope.Kind kindOf(ExtensionContext context) {
        if (context.getTestMethod().isEmpty()) {
            return context.getTestClass().isPresent() ? Scope.Kind.CLASS : Scope.Kind.DYNAMIC_TEST;
        }
        boolean invocation =
                context.getParent().flatMap(ExtensionContext::getTestMethod).isPresent();
        return !invocation && AnnotationSupport.isAnnotated(context.getTestMethod(), TestTemplate.class)
                ? Scope.Kind.TEMPLATE
                : Scope.Kind.TEST;
    }

    private static AnnotationLookup annotationsOf(ExtensionContext context, @Nullable Scope around) {
        if (around != null && around.context() == context) {
            return around.annotations();
        }
        ExtensionContext outer = context.getParent().orElseThrow();
        if (outer.getParent().isEmpty()) {
            return AnnotationLookup.of(context.getElement().orElseThrow());
        }
        AnnotationLookup ofOuter = annotationsOf(outer, around);
        return context.getElement().map(ofOuter::at).orElse(ofOuter);
    }

    /** A scope in JUnit's store. */
    private static final class Stored implements ClosedWithContext {

        final Scope scope;

        /** Whether the scope has told {@link RunningTests} of its test, and must therefore tell of its end too. */
        private final boolean announced;

        Stored(Scope scope, boolean announced) {
            this.scope = scope;
            this.announced = announced;
        }

        @Override
        public void close() {
            Scopes.close(scope, announced);
        }
    }
}
