package dev.belljar.time.internal.scheduler;

import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import dev.belljar.time.internal.timeline.ScheduledTask;
import dev.belljar.time.internal.timeline.WaitCondition;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** A call of {@code TestClock.await}, for a future of any kind. */
public final class AwaitedFuture<T extends @Nullable Object> implements WaitCondition {

    private final TimelineParts parts;
    private final Future<T> future;

    /** The future, if it is a task of this timeline. */
    private final @Nullable TaskFuture<?> task;

    private volatile boolean seenDone;

    public AwaitedFuture(TimelineParts parts, Future<T> future) {
        this.parts = parts;
        this.future = future;
        this.task = future instanceof TaskFuture<?> own && own.isOn(parts.timeline()) ? own : null;
    }

    /** Moves time until the future is done, and returns its value or throws its failure, whether that is checked or not. */
    public T await() {
        try {
            if (!future.isDone()) {
                wakeTaskOnCompletion();
                parts.calls().advanceUntil(this);
            }
            return future.get();
        } catch (ExecutionException e) {
            Throwable failure = Objects.requireNonNullElse(e.getCause(), e);
            parts.failures().collectThrown(failure);
            throw unchecked(failure);
        } catch (InterruptedException e) {
            if (parts.threads().currentTask() != null) {
                // A task that is cancelled must be able to tell that from a failure.
                throw unchecked(e);
            }
            Thread.currentThread().interrupt();
            throw new AssertionError(
                    "Interrupted in " + callName() + "."
                            + parts.threads().waiting().namedInError(),
                    e);
        }
    }

    @Override
    public boolean isMet() {
        return task == null ? seenDone : task.isDone();
    }

    @Override
    public boolean isForeign() {
        return task == null;
    }

    @Override
    public void refresh() {
        try {
            if (task == null && future.isDone()) {
                seenDone = true;
            }
        } catch (RuntimeException e) {
            // This may be the thread of any task. The caller of await hears of the fault from get.
            seenDone = true;
        }
    }

    @Override
    public boolean willBeMet() {
        return task != null && task.willBeMet();
    }

    @Override
    public @Nullable String whyNeverMet() {
        return task == null ? null : task.whyNeverMet();
    }

    @Override
    public List<? extends ScheduledTask<?>> awaitedTasks() {
        return task == null ? List.of() : task.awaitedTasks();
    }

    @Override
    public String callName() {
        return "await on the "
                + (task == null
                        ? Text.escape(Names.withoutPackage(future.getClass().getName()))
                        : task);
    }

    /** Otherwise a task would hear only at the next call to the clock that the test has completed the future. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void wakeTaskOnCompletion() {
        if (parts.threads().currentTask() != null && future instanceof CompletionStage<?> stage) {
            stage.whenComplete((value, failure) -> parts.threads().wakeThoseDue());
        }
    }

    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException unchecked(Throwable thrown) throws E {
        throw (E) thrown;
    }
}
