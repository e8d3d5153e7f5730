package dev.belljar.hunt.record;

import dev.belljar.hunt.model.tests.SelectedTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** The tests that one JVM has run. A green build pays for each entry, so it shares its strings with JUnit, and is given a name only on demand. */
final class TestLog {

    private static final class Entry {
        final String root;
        final String className;
        final @Nullable String method;
        final int start;

        /** Negative while it runs. */
        int millis = -1;

        RecordedTest.Result result = RecordedTest.Result.PASSED;

        @Nullable
        RecordedFailure failure;

        Entry(String root, String className, @Nullable String method, int start) {
            this.root = root;
            this.className = className;
            this.method = method;
            this.start = start;
        }
    }

    private final long origin = System.nanoTime();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<UniqueId, Entry> methods = new HashMap<>();

    /** The invocations and dynamic tests that are running, each with the entry of its method. */
    private final Map<UniqueId, Entry> parts = new HashMap<>();

    synchronized void start(TestIdentifier test) {
        Entry around = entryAround(test);
        if (around != null) {
            parts.put(test.getUniqueIdObject(), around);
        } else if (isMethod(test)) {
            methods.put(test.getUniqueIdObject(), add(test));
        }
    }

    synchronized void skip(TestIdentifier test) {
        if (isMethod(test) && entryAround(test) == null) {
            Entry entry = add(test);
            entry.millis = 0;
            entry.result = RecordedTest.Result.SKIPPED;
        }
    }

    /** Returns the test, unless its method has failed before or it is an engine. */
    synchronized Optional<RecordedTest> fail(TestIdentifier test, Supplier<RecordedFailure> failure) {
        Entry entry = entryOf(test.getUniqueIdObject());
        if (entry == null && test.getSource().orElse(null) instanceof ClassSource) {
            entry = add(test);
            entry.millis = 0;
        }
        if (entry == null || entry.failure != null) {
            return Optional.empty();
        }
        entry.result = RecordedTest.Result.FAILED;
        entry.failure = failure.get();
        return Optional.of(toTest(entry));
    }

    synchronized void finish(TestIdentifier test, boolean aborted) {
        Entry entry = methods.remove(test.getUniqueIdObject());
        if (entry == null) {
            parts.remove(test.getUniqueIdObject());
            return;
        }
        entry.millis = now() - entry.start;
        if (aborted && entry.failure == null) {
            entry.result = RecordedTest.Result.ABORTED;
        }
    }

    synchronized int size() {
        return entries.size();
    }

    /** Returns the tests from a position on. One that is still running has the result and the time so far. */
    synchronized List<RecordedTest> testsFrom(int position) {
        return entries.subList(position, entries.size()).stream()
                .map(this::toTest)
                .toList();
    }

    private @Nullable Entry entryAround(TestIdentifier test) {
        return methods.isEmpty()
                ? null
                : test.getParentIdObject().map(this::entryOf).orElse(null);
    }

    private @Nullable Entry entryOf(UniqueId id) {
        Entry entry = methods.get(id);
        return entry != null ? entry : parts.get(id);
    }

    private Entry add(TestIdentifier test) {
        UniqueId id = test.getUniqueIdObject();
        TestSource source = test.getSource().orElse(null);
        Entry entry = new Entry(
                id.getSegments().get(1).getValue(),
                shared(SelectedTest.classNameOf(id, source, test.getLegacyReportingName())),
                source instanceof MethodSource method ? method.getMethodName() : null,
                now());
        entries.add(entry);
        return entry;
    }

    /** The name of a nested class is put together anew for each of its tests. */
    private String shared(String className) {
        String previous = entries.isEmpty() ? "" : entries.get(entries.size() - 1).className;
        return previous.equals(className) ? previous : className;
    }

    private RecordedTest toTest(Entry entry) {
        return new RecordedTest(
                entry.method == null ? entry.className : entry.className + "#" + entry.method,
                entry.root,
                entry.start,
                entry.millis < 0 ? now() - entry.start : entry.millis,
                entry.result,
                Optional.ofNullable(entry.failure));
    }

    private int now() {
        return (int) TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - origin);
    }

    private static boolean isMethod(TestIdentifier test) {
        return test.getParentIdObject().isPresent()
                && (test.isTest() || test.getSource().orElse(null) instanceof MethodSource);
    }
}
