package dev.belljar.leaks.internal;

import dev.belljar.internal.text.Text;
import java.util.Comparator;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The ten longest durations, and whose they are. */
final class SlowestDurations {

    private static final int KEPT = 10;

    private record Entry(long nanos, String name) {}

    private final Queue<Entry> entries = new PriorityQueue<>(Comparator.comparingLong(Entry::nanos));

    synchronized void offer(long nanos, Supplier<String> name) {
        if (entries.size() < KEPT || nanos > entries.element().nanos()) {
            // Of a test's runs, the longest counts.
            String own = name.get();
            entries.removeIf(entry -> entry.name().equals(own) && entry.nanos() < nanos);
            if (entries.stream().noneMatch(entry -> entry.name().equals(own))) {
                entries.add(new Entry(nanos, own));
            }
        }
        if (entries.size() > KEPT) {
            entries.remove();
        }
    }

    synchronized String describe(String heading) {
        return entries.stream()
                .sorted(Comparator.comparingLong(Entry::nanos).reversed())
                .map(entry -> String.format(
                        Locale.ROOT, "\n  %8.3f s  %s", (double) entry.nanos() / 1e9, Text.escape(entry.name())))
                .collect(Collectors.joining("", heading, ""));
    }
}
