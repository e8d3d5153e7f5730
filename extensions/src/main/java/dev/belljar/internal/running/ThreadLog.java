package dev.belljar.internal.running;

import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What shared threads did while one test ran. It keeps the latest, which are nearest to a failure. */
public final class ThreadLog {

    private static final int MOST = 8;

    private record Entry(ThreadAction action, ThreadName thread) {}

    /** Replaced and never changed, since a pool may ask for each element of a stream. */
    private volatile List<Entry> entries = List.of();

    public ThreadLog() {}

    public void copyTo(ThreadLog other) {
        for (Entry entry : entries) {
            other.add(entry.action(), entry.thread());
        }
    }

    public synchronized void add(ThreadAction action, ThreadName thread) {
        if (!has(action, thread.starter())) {
            List<Entry> next = new ArrayList<>(entries.subList(entries.size() < MOST ? 0 : 1, entries.size()));
            next.add(new Entry(action, thread));
            entries = next;
        }
    }

    /** One thread stands for all that have the same starter. */
    public boolean has(ThreadAction action, @Nullable RunningTest starter) {
        for (Entry entry : entries) {
            if (entry.thread().starter() == starter && entry.action().equals(action)) {
                return true;
            }
        }
        return false;
    }

    @Nullable
    public String describe(RunningTest reader) {
        List<Entry> all = entries;
        Stream<String> lines = all.stream()
                .map(entry -> entry.thread().shownTo(reader) + " "
                        + entry.action().verb() + " "
                        + Text.escape(entry.action().object())
                        + entry.action().outcome());
        Stream<String> advice =
                all.stream().map(entry -> entry.action().advice()).distinct();
        return all.isEmpty() ? null : Stream.concat(lines, advice).collect(Collectors.joining("\n"));
    }
}
