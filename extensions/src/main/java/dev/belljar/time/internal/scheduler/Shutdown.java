package dev.belljar.time.internal.scheduler;

import dev.belljar.time.internal.timeline.CallSite;
import dev.belljar.time.internal.timeline.TaskName;
import java.time.Instant;
import java.util.List;

/**
 * One call that has shut a scheduler down.
 *
 * @param scheduler such as {@code scheduler()}
 * @param method {@code shutdown} or {@code shutdownNow}
 * @param stopped the first few of the tasks that it has stopped
 * @param stoppedCount how many those were in all
 */
public record Shutdown(
        String scheduler, String method, CallSite caller, Instant time, List<TaskName> stopped, int stoppedCount) {}
