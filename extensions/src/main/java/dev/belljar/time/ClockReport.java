package dev.belljar.time;

import dev.belljar.internal.text.Text;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the failure note says about a clock. */
final class ClockReport {

    private static final int MOST_TASKS = 10;

    private ClockReport() {}

    static String of(TestClock clock) {
        Timeline timeline = clock.timeline();
        synchronized (timeline) {
            List<String> lines = new ArrayList<>(List.of(history(clock)));
            for (ScheduledTask<?> task : timeline.queue.first(MOST_TASKS)) {
                ScheduledTask.Repeat repeat = task.repeat();
                lines.add("pending: " + task + ", due in " + task.due().minus(timeline.now()) + " at "
                        + show(() -> timeline.wallAt(task.due()), clock.getZone())
                        + (repeat == null ? "" : ", then every " + repeat.period()));
            }
            if (timeline.size() > MOST_TASKS) {
                lines.add("pending: " + (timeline.size() - MOST_TASKS) + " more");
            }
            timeline.sleepers.threads().stream()
                    .limit(MOST_TASKS)
                    .forEach(thread -> lines.add("sleeping: thread " + Text.quote(thread.getName())));
            return String.join("\n", lines);
        }
    }

    private static String history(TestClock clock) {
        Timeline timeline = clock.timeline();
        Duration elapsed = timeline.now();
        String history = show(timeline::start, clock.getZone()) + " at the start";
        if (!elapsed.isZero()) {
            history += ", advanced by " + elapsed;
        }
        boolean reset = !Duration.between(timeline.start(), clock.instant()).equals(elapsed);
        return reset ? history + ", reset, now " + show(clock::instant, clock.getZone()) : history;
    }

    private static String show(Supplier<Instant> instant, ZoneId zone) {
        try {
            return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(instant.get().atZone(zone));
        } catch (DateTimeException e) {
            return "a time beyond the calendar";
        }
    }
}
