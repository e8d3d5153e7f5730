package dev.belljar.time.internal;

import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.Timeline;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What the failure note says about a timeline: how it was moved, and what still waits on it. */
final class TimelineReport {

    private static final int MOST_LISTED = 10;

    private final Timeline timeline;
    private final ZoneId zone;

    TimelineReport(Timeline timeline, ZoneId zone) {
        this.timeline = timeline;
        this.zone = zone;
    }

    String text() {
        return String.join("\n", timeline.callLocked(this::lines));
    }

    private List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(history()));
        timeline.pendingTasks(MOST_LISTED).forEach(task -> lines.add("pending: " + describe(task)));
        if (timeline.pendingCount() > MOST_LISTED) {
            lines.add("pending: " + (timeline.pendingCount() - MOST_LISTED) + " more");
        }
        timeline.sleepingThreads().stream()
                .limit(MOST_LISTED)
                .forEach(thread -> lines.add("sleeping: thread " + Text.quote(thread.getName())));
        return lines;
    }

    private String history() {
        Duration elapsed = timeline.now();
        String history = show(timeline::start) + " at the start";
        if (!elapsed.isZero()) {
            history += ", advanced by " + elapsed;
        }
        boolean reset = !Duration.between(timeline.start(), timeline.wallTime()).equals(elapsed);
        return reset ? history + ", reset, now " + show(timeline::wallTime) : history;
    }

    private String describe(ScheduledTask<?> task) {
        ScheduledTask.Repeat repeat = task.repeat();
        return task + ", due in " + task.due().minus(timeline.now()) + " at "
                + show(() -> timeline.wallTimeAt(task.due()))
                + (repeat == null ? "" : ", then every " + repeat.period());
    }

    private String show(Supplier<Instant> instant) {
        try {
            return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(instant.get().atZone(zone));
        } catch (DateTimeException e) {
            return "a time beyond the calendar";
        }
    }
}
