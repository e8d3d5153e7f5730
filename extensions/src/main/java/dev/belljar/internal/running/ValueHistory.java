package dev.belljar.internal.running;

import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes of one JVM-wide value that have not been undone, each with the tests that may have made it. */
final class ValueHistory<T> {

    private record Change<T>(T value, List<RunningTest> suspects) {}

    private final List<Change<T>> changes = new ArrayList<>();
    private final Set<RunningTest> sinceLastReading = new LinkedHashSet<>();

    ValueHistory(T first) {
        changes.add(new Change<>(first, List.of()));
    }

    T first() {
        return changes.get(0).value();
    }

    T latest() {
        return last().value();
    }

    /** The value is null if it could not be read now. */
    void see(@Nullable T value, List<RunningTest> running) {
        if (value == null) {
            sinceLastReading.addAll(running);
            return;
        }
        if (!value.equals(last().value())) {
            sinceLastReading.addAll(running);
            int earlier = changes.stream().map(Change::value).toList().indexOf(value);
            if (earlier < 0) {
                changes.add(new Change<>(value, List.copyOf(sinceLastReading)));
            } else {
                changes.subList(earlier + 1, changes.size()).clear();
            }
        }
        sinceLastReading.clear();
    }

    /** Returns what a failure's note says, unless the value is the first or among those shown. */
    Optional<String> describe(RunningTest reader, boolean parallel, @Nullable List<String> shown) {
        String value = Text.escape(last().value().toString());
        if (changes.size() == 1 || (shown != null && shown.contains(value))) {
            return Optional.empty();
        }
        List<RunningTest> suspects = last().suspects();
        String names = Listing.of(
                suspects.stream()
                        .map(test -> test == reader ? "this test" : test.name())
                        .toList(),
                name -> name);
        String cause =
                suspects.size() == 1 && !parallel ? "; changed by " + names : "; changed while " + names + " ran";
        return Optional.of(value + ", but the JVM began with " + Text.escape(first().toString())
                + (suspects.isEmpty() ? "" : cause));
    }

    private Change<T> last() {
        return changes.get(changes.size() - 1);
    }
}
