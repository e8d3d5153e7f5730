package dev.belljar.properties;

import dev.belljar.internal.JUnitThreads;
import dev.belljar.internal.RunningTest;
import dev.belljar.internal.Scope;
import dev.belljar.internal.SharedThreads;
import dev.belljar.internal.ThreadAction;
import dev.belljar.internal.ThreadOrigin;
import dev.belljar.internal.ThreadOwner;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One call to the system properties from a thread that may not be a test's own: what it sees, where its changes go, and what the
 * running tests hear of it.
 *
 * @param layer the view of the scope that owns the thread, if there is one
 */
@SuppressWarnings("ReferenceEquality")
record SharedAccess(Properties jvm, @Nullable Layer layer, StrayWrites strays) {

    private static final String ADVICE = "If such a thread works for this test, wrap its executor with"
            + " TestProperties.carryInto, or add @JvmWideProperties.";

    /** Returns what the thread sees, which must not be changed. */
    Properties seen() {
        return staysInView() ? base() : strays.over(base());
    }

    Properties seenFor(Object key) {
        Properties seen = staysInView() ? base() : strays.over(base(), key);
        Object value = seen.get(key);
        SharedThreads.report(scope -> Objects.equals(valuesOf(scope).get(key), value)
                ? null
                : new ThreadAction("read", key.toString(), " and did not get this test's value", ADVICE));
        return seen;
    }

    /** Whether the thread may change what it {@linkplain #seen sees} directly. */
    boolean isDirect() {
        return !strays.isOpen() || (layer != null ? ThreadOwner.isCertain() : seen() == jvm && runsPlainTest());
    }

    <T extends @Nullable Object> T change(Function<Properties, T> call) {
        if (isDirect()) {
            return call.apply(base());
        }
        boolean inView = staysInView();
        boolean plain = layer == null && runsPlainTest();
        // The methods of Properties that read and write in one step take this lock too.
        synchronized (base()) {
            return Edit.onCopyOf(seen(), call, (key, value) -> {
                if (inView) {
                    Edit.set(base(), key, value);
                } else if (plain || Objects.equals(base().get(key), value)) {
                    Edit.set(base(), key, value);
                    strays.forget(key);
                } else {
                    strays.add(key, value);
                }
                if (!plain) {
                    reportChange(value == null ? "cleared" : "set", key.toString(), inView);
                }
            });
        }
    }

    private void reportChange(String verb, String key, boolean inView) {
        SharedThreads.report(scope -> inView && Layer.SLOT.nearest(scope) == layer
                ? ThreadAction.perhapsForAnother(verb, key)
                : new ThreadAction(verb, key, ", but not in this test's properties", ADVICE));
    }

    /** Once a class has tests, its threads work for them, and what they write must not be what the next one starts with. */
    private boolean staysInView() {
        return layer != null && (!layer.scope.test().hadChild() || ThreadOwner.isCertain());
    }

    private Properties base() {
        return layer == null ? jvm : layer.values;
    }

    private Properties valuesOf(Scope scope) {
        Layer own = Layer.SLOT.nearest(scope);
        return own == null ? jvm : own.values;
    }

    private static boolean runsPlainTest() {
        if (!JUnitThreads.runsUnderTimeout()) {
            return JUnitThreads.runsOwnTask();
        }
        RunningTest starter = ThreadOrigin.starter();
        return starter == null || (starter.isRunning() && StrayWrites.isPlain(starter));
    }
}
