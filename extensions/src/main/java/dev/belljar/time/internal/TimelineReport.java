package dev.belljar.time.internal;

import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.scheduler.Shutdown;
import dev.belljar.time.internal.scheduler.TimelineParts;
import dev.belljar.time.internal.scheduler.TimelineScheduler;
import dev.belljar.time.internal.threads.TaskThreads;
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

/** What the failure note says about a timeline: how it was moved, what still waits on it, and who has shut a scheduler down. */
final class TimelineReport {

    private static final int MOST_LISTED = 10;

    private final Timeline timeline;
    private final TaskThreads threads;
    private final ZoneId zone;

    TimelineReport(TimelineParts parts, ZoneId zone) {
        this.timeline = parts.timeline();
        this.threads = parts.threads();
        this.zone = zone;
    }

    /** Called under the timeline's lock. */
    List<String> lines(List<TimelineScheduler> schedulers) {
        List<String> lines = new ArrayList<>(List.of(history()));
        lines.addAll(waiting());
        schedulers.stream()
                .flatMap(scheduler -> scheduler.shutdowns().stream())
                .limit(MOST_LISTED)
                .forEach(shutdown -> lines.addAll(describe(shutdown)));
        return lines;
    }

    /** Returns the lines about pending tasks, tasks that have begun, and sleeping threads. Called under the timeline's lock. */
    List<String> waiting() {
        List<ScheduledTask<?>> pending = new ArrayList<>(timeline.pendingTasks());
        pending.addAll(threads.pendingTasks());
        pending.sort(ScheduledTask::compareDue);
        List<String> lines = new ArrayList<>();
        pending.stream().limit(MOST_LISTED).forEach(task -> lines.add("pending: " + describe(task)));
        if (pending.size() > MOST_LISTED) {
            lines.add("pending: " + (pending.size() - MOST_LISTED) + " more");
        }
        threads.waiting().describe(MOST_LISTED).forEach(task -> lines.add("begun: " + task));
        timeline.sleepingThreads().stream()
                .limit(MOST_LISTED)
                .forEach(thread -> lines.add("sleeping: thread " + Text.quote(thread.getName())));
        return lines;
    }

    private List<String> describe(Shutdown shutdown) {
        List<String> lines = new ArrayList<>();
        lines.add("shut down: " + shutdown.scheduler() + ", by " + shutdown.method() + "() in " + shutdown.caller()
                + " at " + show(shutdown::time));
        shutdown.stopped().forEach(task -> lines.add("stopped by that: " + task));
        int unnamed = shutdown.stoppedCount() - shutdown.stopped().size();
        if (unnamed > 0) {
            lines.add("stopped by that: " + unnamed + " more");
        }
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
