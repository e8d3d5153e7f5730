package dev.belljar.properties.internal;

import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.StartUps;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What static initialisers do to the properties. They run only once, so what is undone is lost for all later tests. The change of a
 * test class's superclass therefore stays, as its other subclasses need it. Any other is undone. It is made again for
 * the class itself and its subclasses, and any other test that misses it is told.
 */
final class StaticInitialisers {

    static final String ADVICE =
            "An initialiser runs only once. Set such a value in the build, in @BeforeAll, or in the"
                    + " static initialiser of a superclass of the tests, whose values stay.";

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** A value that lasts only as long as the test or class in which it was set. It is null if the key was removed. */
    record Undone(Object key, @Nullable Object value, List<Class<?>> initialisers, RunningTest test) {

        String describe() {
            return Text.escape(key.toString()) + " was " + (value == null ? "cleared" : "set")
                    + " by the static initialiser of "
                    + Text.escape(Names.withoutPackage(initialisers.get(0).getName())) + ", but only for "
                    + test.name();
        }
    }

    private final StartUps startUps;
    private final Map<Object, Undone> undone = new ConcurrentHashMap<>();

    private StaticInitialisers(BuildRun build) {
        startUps = build.startUps();
    }

    static StaticInitialisers of(BuildRun build) {
        return build.shared(StaticInitialisers.class, () -> new StaticInitialisers(build));
    }

    /**
     * To be called on the thread that has changed the keys.
     *
     * @param scoped the properties that it has changed, or null for the JVM's own
     * @param beside the views of all scopes, which may have been copied while they waited for the initialiser
     */
    void changed(
            Collection<?> keys,
            @Nullable ScopeProperties scoped,
            Properties jvm,
            Supplier<List<ScopeProperties>> beside) {
        List<Class<?>> initialising = initialising();
        if (initialising.isEmpty()) {
            return;
        }
        for (Object key : keys) {
            Object value = (scoped == null ? jvm : scoped.values()).get(key);
            if (scoped != null && (scoped.declares(key) || !inherits(scoped.scope, initialising))) {
                undone.put(key, new Undone(key, value, initialising, scoped.scope.test()));
                continue;
            }
            if (scoped != null) {
                startUps.keepProperty(key, value);
                scoped.keep(key, value);
                PropertyEdit.set(jvm, key, value);
            }
            beside.get().stream()
                    .filter(other -> inherits(other.scope, initialising) && !other.declares(key))
                    .forEach(other -> other.keep(key, value));
        }
    }

    /** Gives a class that starts what its own initialiser has set for an earlier run of it, or for its superclass's tests. */
    void repeatFor(ScopeProperties scoped) {
        if (!undone.isEmpty()) {
            Class<?> testClass = scoped.scope.context().getRequiredTestClass();
            undone.values().stream()
                    .filter(write -> write.initialisers().stream().anyMatch(type -> type.isAssignableFrom(testClass)))
                    .filter(write -> !scoped.declares(write.key()))
                    .forEach(write -> PropertyEdit.set(scoped.valuesToChange(), write.key(), write.value()));
        }
    }

    /** To be called before code that works for the scope reads the key. */
    void reading(Object key, ScopeProperties scoped) {
        Undone write = undone.get(key);
        if (write != null
                && !scoped.scope.test().isWithin(write.test())
                && !scoped.declares(key)
                && !Objects.equals(scoped.values().get(key), write.value())) {
            scoped.miss(write);
        }
    }

    /** Returns the classes whose initialisers the calling thread is in, the innermost first. None lies beneath JUnit's code. */
    private static List<Class<?>> initialising() {
        return STACK.walk(
                frames -> frames.takeWhile(frame -> !frame.getClassName().startsWith("org.junit."))
                        .filter(frame -> frame.getMethodName().equals("<clinit>"))
                        .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                        .toList());
    }

    private static boolean inherits(@Nullable Scope scope, List<Class<?>> supertypes) {
        if (scope == null) {
            return false;
        }
        Class<?> own = scope.context().getTestClass().orElse(null);
        return (own != null && supertypes.stream().anyMatch(type -> type != own && type.isAssignableFrom(own)))
                || inherits(scope.parent(), supertypes);
    }
}
