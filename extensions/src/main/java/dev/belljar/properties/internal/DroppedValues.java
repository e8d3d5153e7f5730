package dev.belljar.properties.internal;

import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.running.ThreadAction;
import dev.belljar.internal.running.ThreadLog;
import dev.belljar.internal.running.ThreadName;
import dev.belljar.internal.scope.SharedThreads;
import dev.belljar.internal.text.Text;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Remembers the keys that were kept apart, for tests that fail because such a value is gone. */
final class DroppedValues {

    private static final int MOST_REMEMBERED = 100;
    private static final int MOST_IN_A_NOTE = 3;
    private static final String ADVICE = "If all tests need such a value, set it on the command line or in the build.";

    private record Dropped(ThreadName thread, @Nullable Object beneath, boolean mayBePlain) {}

    private final BuildConsole console;

    /** The latest last. Replaced and never changed, since every read on a shared thread asks. */
    private volatile Map<Object, Dropped> byKey = Map.of();

    DroppedValues(BuildConsole console) {
        this.console = console;
    }

    /** To be called on the thread that writes, with the value that the key will have again. */
    synchronized void add(Object key, @Nullable Object beneath, PossibleWriters writers) {
        Map<Object, Dropped> next = new LinkedHashMap<>(byKey);
        next.remove(key);
        if (next.size() == MOST_REMEMBERED) {
            next.remove(next.keySet().iterator().next());
        }
        next.put(key, new Dropped(SharedThreads.caller(), beneath, writers.mayBePlain()));
        byKey = next;
    }

    synchronized void forget(Object key) {
        Map<Object, Dropped> next = new LinkedHashMap<>(byKey);
        next.remove(key);
        byKey = next;
    }

    /** Lists the latest keys in the note of a test that begins. */
    void tell(ThreadLog log) {
        Map<Object, Dropped> all = byKey;
        int older = all.size() - MOST_IN_A_NOTE;
        for (Map.Entry<Object, Dropped> entry : all.entrySet()) {
            if (older-- <= 0) {
                String outcome = " before this test began, which no later test sees";
                log.add(
                        new ThreadAction("changed", entry.getKey().toString(), outcome, ADVICE),
                        entry.getValue().thread());
            }
        }
    }

    /** A test that does not use Belljar has no note, so only the console can tell it that Belljar has taken its value. */
    void warnIfMissed(Object key, @Nullable Object found) {
        Dropped dropped = byKey.get(key);
        if (dropped != null
                && dropped.mayBePlain()
                && Objects.equals(found, dropped.beneath())
                && stopWatching(key, dropped)) {
            console.warnOnce(
                    "dropped " + key,
                    "Belljar has hidden a change of the system property " + Text.quote(key.toString())
                            + " from code that reads it, because "
                            + dropped.thread().shownTo(null)
                            + " made it, and in a parallel run that may be for any test. If a test needs the value, set it"
                            + " on the test's own thread or in the build, or put @JvmWideProperties on the test.");
        }
    }

    private synchronized boolean stopWatching(Object key, Dropped dropped) {
        Map<Object, Dropped> next = new LinkedHashMap<>(byKey);
        boolean first = next.replace(key, dropped, new Dropped(dropped.thread(), dropped.beneath(), false));
        byKey = next;
        return first;
    }
}
