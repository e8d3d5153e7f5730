package dev.belljar.time.internal.timeline;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RunnableScheduledFuture;
import org.jspecify.annotations.Nullable;

/** What the timeline needs to know of a task: when it is due, and how it repeats. A subclass says how its future waits. */
public abstract class ScheduledTask<V extends @Nullable Object> extends FutureTask<V>
        implements RunnableScheduledFuture<V> {

    /** How a periodic task finds its next time: from its last due time at a fixed rate, else from the end of its run. */
    public record Repeat(Duration period, boolean fixedRate) {}

    static final int NOT_QUEUED = -1;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    private final TaskName name;
    private final long submission;
    private final @Nullable Repeat repeat;
    // The due time is no Duration, which would be a further object for each of very many tasks.
    private long dueSeconds;
    private int dueNanos;
    private int queueSlot = NOT_QUEUED;
    private @Nullable ZeroDelayChain chain;

    public ScheduledTask(Callable<V> work, TaskName name, long submission, Duration due, @Nullable Repeat repeat) {
        super(work);
        this.name = name;
        this.submission = submission;
        this.repeat = repeat;
        setDue(due);
    }

    public final TaskName name() {
        return name;
    }

    /** Returns the number that orders this task among those with the same due time. */
    public final long submission() {
        return submission;
    }

    /** Cancels a task that belongs to an endless chain, and returns the error that says so. */
    public final AssertionError stopEndlessChain() {
        cancel(false);
        return new AssertionError("The " + this + " keeps scheduling tasks with no delay, so time can never move on."
                + " Give it a delay, or a reason to stop.");
    }

    public final Duration due() {
        return Duration.ofSeconds(dueSeconds, dueNanos);
    }

    public final @Nullable Repeat repeat() {
        return repeat;
    }

    /** Orders tasks by due time, and then by submission. */
    public final int compareDue(ScheduledTask<?> other) {
        int order =
                dueSeconds == other.dueSeconds ? dueNanos - other.dueNanos : Long.compare(dueSeconds, other.dueSeconds);
        return order != 0 ? order : Long.compare(submission, other.submission);
    }

    /** Whether this task comes before what is due at the moment and has this number of submission. */
    public final boolean isBefore(Duration moment, long otherSubmission) {
        int order = due().compareTo(moment);
        return order == 0 ? submission < otherSubmission : order < 0;
    }

    /** Returns the due time in nanoseconds, or the largest number for all times that are too late for that. */
    final long dueKey() {
        return dueSeconds < Long.MAX_VALUE / NANOS_PER_SECOND
                ? dueSeconds * NANOS_PER_SECOND + dueNanos
                : Long.MAX_VALUE;
    }

    /** Called while the task is out of the queue, which is ordered by the due time. */
    final void moveToNextTime(Duration now) {
        Repeat next = requireNonNull(repeat);
        setDue((next.fixedRate() ? due() : now).plus(next.period()));
        chain = null;
    }

    /** Returns where the queue has put the task, or {@link #NOT_QUEUED}. */
    final int queueSlot() {
        return queueSlot;
    }

    final void setQueueSlot(int slot) {
        queueSlot = slot;
    }

    /** Records that the parent started this task with no delay. Unless it is a follow-up, passing time breaks the chain. */
    public final void continueChainOf(ScheduledTask<?> parent, boolean followUp) {
        chain = ZeroDelayChain.after(followUp || parent.due().equals(due()) ? parent.chain : null);
    }

    /** Counts this run, and returns whether tasks have been starting each other with no delay for too long. */
    public final boolean countRunInChain() {
        return chain != null && chain.countRun();
    }

    @Override
    public final boolean isPeriodic() {
        return repeat != null;
    }

    @Override
    public final String toString() {
        return name.toString();
    }

    @SuppressWarnings("JavaDurationGetSecondsGetNano")
    private void setDue(Duration due) {
        dueSeconds = due.getSeconds();
        dueNanos = due.getNano();
    }
}
