package dev.belljar.properties.internal;

import dev.belljar.internal.platform.JUnitThreads;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.running.ThreadOrigin;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.SharedThreads;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.internal.text.Listing;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One call to the system properties from a thread that may not be a test's own: what it sees, where its changes go, and what the
 * running tests hear of it.
 *
 * @param first what the JVM's properties held when the first view opened
 * @param scoped the view of the scope that owns the thread, if there is one
 */
@SuppressWarnings("ReferenceEquality")
record SharedThreadAccess(
        Properties jvm, Snapshot first, @Nullable ScopeProperties scoped, StrayWrites strays) {

    private static final String ADVICE = "If such a thread works for this test, wrap its executor with"
            + " TestProperties.carryInto, or add @JvmWideProperties.";

    /** Returns what the thread sees, which must not be changed. */
    Properties seen() {
        return staysInView() ? base() : strays.over(base(), scoped);
    }

    Properties seenFor(Object key) {
        Properties seen = staysInView() ? base() : strays.over(base(), scoped, key);
        Object value = seen.get(key);
        if (scoped != null) {
            scoped.initialisers.reading(key, scoped);
        } else if (seen == jvm) {
            strays.dropped.warnIfMissed(key, value);
        }
        SharedThreads.report(scope -> Objects.equals(valuesOf(scope).get(key), value) ? null : misread(key.toString()));
        return seen;
    }

    /** Returns what the thread sees, for a call that may read any key. */
    Properties seenWhole() {
        Properties seen = staysInView() ? toChange() : strays.over(toChange(), scoped);
        SharedThreads.report(scope -> {
            List<String> keys = PropertyEdit.differences(valuesOf(scope), seen);
            return keys.isEmpty() ? null : misread("all properties, among them " + Listing.of(keys, key -> key) + ",");
        });
        return seen;
    }

    /** Whether the thread may change what it {@linkplain #seen sees} directly. */
    boolean isDirect() {
        return !strays.isOpen() || (scoped != null ? ThreadOwner.isCertain() : seen() == jvm && runsPlainTest());
    }

    /** Returns what the thread's own changes go to. */
    Properties toChange() {
        return scoped == null ? jvm : scoped.valuesToChange();
    }

    /** Makes the call of a thread that may not change anything {@linkplain #isDirect directly}. */
    <T extends @Nullable Object> T changeIndirectly(Function<Properties, T> call) {
        boolean inView = staysInView();
        boolean plain = scoped == null && runsPlainTest();
        // The methods of Properties that read and write in one step take this lock too.
        synchronized (toChange()) {
            return PropertyEdit.onCopyOf(seen(), call, (key, value) -> {
                if (inView) {
                    PropertyEdit.set(toChange(), key, value);
                } else if (plain) {
                    writeThrough(key, value);
                } else {
                    keepApart(key, value);
                }
                if (!plain) {
                    reportChange(value == null ? "cleared" : "set", key.toString(), inView);
                }
            });
        }
    }

    private void keepApart(Object key, @Nullable Object value) {
        Object beneath = base().get(key);
        PossibleWriters writers = strays.writers();
        if (Objects.equals(beneath, value) || (scoped == null && cleansUpAfterPlainTest(key, value, writers))) {
            writeThrough(key, value);
        } else {
            strays.add(scoped, key, new StrayWrite(value, writers));
            strays.dropped.add(key, beneath, writers);
        }
    }

    /** What a plain test has set on its own thread would stay for good if its clean-up on another one were dropped. */
    private boolean cleansUpAfterPlainTest(Object key, @Nullable Object value, PossibleWriters writers) {
        return (writers.mayBePlain() && Objects.equals(value, first.asMap().get(key)))
                || (value == null && !writers.plainOwners().isEmpty());
    }

    private void writeThrough(Object key, @Nullable Object value) {
        PropertyEdit.set(toChange(), key, value);
        strays.forget(scoped, key);
    }

    private static ThreadAction misread(String keys) {
        return new ThreadAction("read", keys, " and did not get this test's value", ADVICE);
    }

    private void reportChange(String verb, String key, boolean inView) {
        SharedThreads.report(scope -> {
            if (!inView || scoped == null || ScopeProperties.OF_SCOPE.nearest(scope) != scoped) {
                return new ThreadAction(verb, key, ", but not in this test's properties", ADVICE);
            }
            ThreadAction action = ThreadAction.perhapsForAnother(verb, key);
            scoped.doubtfulWrites.add(action, SharedThreads.caller());
            return action;
        });
    }

    /** Once a class has tests, its threads work for them, and what they write must not be what the next one starts with. */
    private boolean staysInView() {
        return scoped != null && (!scoped.scope.test().hadChild() || ThreadOwner.isCertain());
    }

    private Properties base() {
        return scoped == null ? jvm : scoped.values();
    }

    private Properties valuesOf(Scope scope) {
        ScopeProperties own = ScopeProperties.OF_SCOPE.nearest(scope);
        return own == null ? jvm : own.values();
    }

    private boolean runsPlainTest() {
        if (!JUnitThreads.runsUnderTimeout()) {
            return JUnitThreads.runsOwnTask();
        }
        RunningTest starter = ThreadOrigin.starter();
        return starter == null || (starter.isRunning() && strays.isPlain(starter));
    }
}
