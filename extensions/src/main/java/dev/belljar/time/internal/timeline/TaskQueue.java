package dev.belljar.time.internal.timeline;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of tasks by due time. Each task knows its index, so a cancelled one leaves in logarithmic time. It is not
 * thread-safe.
 */
final class TaskQueue {

    private static final int LEAST_CAPACITY = 4;

    private @Nullable ScheduledTask<?>[] heap = new ScheduledTask<?>[LEAST_CAPACITY];
    private int size;
    private int oneShots;

    int size() {
        return size;
    }

    boolean hasOneShots() {
        return oneShots > 0;
    }

    @Nullable
    ScheduledTask<?> first() {
        return heap[0];
    }

    /** Returns the first tasks, in the order in which they will run. */
    List<ScheduledTask<?>> first(int most) {
        return IntStream.range(0, size)
                .<ScheduledTask<?>>mapToObj(this::at)
                .sorted(ScheduledTask::compareDue)
                .limit(most)
                .toList();
    }

    boolean contains(ScheduledTask<?> task) {
        return task.queueIndex() != ScheduledTask.NOT_QUEUED;
    }

    void add(ScheduledTask<?> task) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        oneShots += task.isPeriodic() ? 0 : 1;
        raise(task, size++);
    }

    void remove(ScheduledTask<?> task) {
        if (!contains(task)) {
            return;
        }
        int hole = task.queueIndex();
        task.setQueueIndex(ScheduledTask.NOT_QUEUED);
        oneShots -= task.isPeriodic() ? 0 : 1;
        ScheduledTask<?> last = at(--size);
        heap[size] = null;
        if (hole < size) {
            raise(last, sinkToLeaf(hole));
        }
        if (heap.length > LEAST_CAPACITY && size < heap.length / 4) {
            heap = Arrays.copyOf(heap, heap.length / 2);
        }
    }

    /** The task that fills a hole comes from a leaf, and mostly belongs near one, so this saves half the comparisons. */
    private int sinkToLeaf(int from) {
        int hole = from;
        for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
            int earlier = child + 1 < size && at(child + 1).compareDue(at(child)) < 0 ? child + 1 : child;
            put(at(earlier), hole);
            hole = earlier;
        }
        return hole;
    }

    private void raise(ScheduledTask<?> task, int from) {
        int hole = from;
        while (hole > 0 && task.compareDue(at((hole - 1) / 2)) < 0) {
            put(at((hole - 1) / 2), hole);
            hole = (hole - 1) / 2;
        }
        put(task, hole);
    }

    private void put(ScheduledTask<?> task, int index) {
        heap[index] = task;
        task.setQueueIndex(index);
    }

    private ScheduledTask<?> at(int index) {
        return requireNonNull(heap[index]);
    }
}
