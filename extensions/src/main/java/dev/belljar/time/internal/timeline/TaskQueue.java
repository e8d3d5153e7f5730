package dev.belljar.time.internal.timeline;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A binary heap of tasks by due time, from which a cancelled task leaves in logarithmic time. It is not thread-safe.
 *
 * <p>Visiting tasks is what makes a large heap slow. So each task stays in one slot, and the heap holds only numbers: the slots, and
 * beside them the due times.
 */
public final class TaskQueue {

    private static final int LEAST_CAPACITY = 4;

    private @Nullable ScheduledTask<?>[] taskInSlot = new ScheduledTask<?>[0];
    private int[] indexOfSlot = new int[0];

    /** The heap, and after it the slots that are free. */
    private int[] slots = new int[0];

    private long[] keys = new long[0];
    private int size;
    private int oneShots;

    public int size() {
        return size;
    }

    public boolean hasOneShots() {
        return oneShots > 0;
    }

    public @Nullable ScheduledTask<?> first() {
        return size == 0 ? null : taskInSlot[slots[0]];
    }

    /** Returns the tasks in no order. */
    public Stream<ScheduledTask<?>> stream() {
        return IntStream.range(0, size).mapToObj(index -> taskIn(slots[index]));
    }

    public boolean contains(ScheduledTask<?> task) {
        return task.queueSlot() != ScheduledTask.NOT_QUEUED;
    }

    public void add(ScheduledTask<?> task) {
        if (size == slots.length) {
            resize(Math.max(LEAST_CAPACITY, 2 * size));
        }
        int slot = slots[size];
        taskInSlot[slot] = task;
        task.setQueueSlot(slot);
        oneShots += task.isPeriodic() ? 0 : 1;
        raise(slot, task.dueKey(), size++);
    }

    /** Puts a periodic task back after its run. It is still in the queue if someone ran it by hand. */
    public void addAgain(ScheduledTask<?> task, Duration now) {
        remove(task);
        task.moveToNextTime(now);
        add(task);
    }

    public void remove(ScheduledTask<?> task) {
        if (!contains(task)) {
            return;
        }
        int slot = task.queueSlot();
        task.setQueueSlot(ScheduledTask.NOT_QUEUED);
        taskInSlot[slot] = null;
        oneShots -= task.isPeriodic() ? 0 : 1;
        int hole = indexOfSlot[slot];
        if (hole < --size) {
            raise(slots[size], keys[size], sinkToLeaf(hole));
        }
        slots[size] = slot;
        if (size == 0 && slots.length > LEAST_CAPACITY) {
            resize(LEAST_CAPACITY);
        }
    }

    /** The task that fills a hole comes from a leaf, and mostly belongs near one, so this saves half the comparisons. */
    private int sinkToLeaf(int from) {
        int hole = from;
        while (2 * hole + 1 < size) {
            int left = 2 * hole + 1;
            int right = left + 1;
            boolean rightIsEarlier = right < size
                    && (keys[right] < keys[left] || (keys[right] == keys[left] && isBefore(slots[right], slots[left])));
            int child = rightIsEarlier ? right : left;
            put(slots[child], keys[child], hole);
            hole = child;
        }
        return hole;
    }

    private void raise(int slot, long key, int from) {
        int hole = from;
        while (hole > 0) {
            int parent = (hole - 1) / 2;
            if (key > keys[parent] || (key == keys[parent] && !isBefore(slot, slots[parent]))) {
                break;
            }
            put(slots[parent], keys[parent], hole);
            hole = parent;
        }
        put(slot, key, hole);
    }

    private void put(int slot, long key, int index) {
        slots[index] = slot;
        keys[index] = key;
        indexOfSlot[slot] = index;
    }

    private boolean isBefore(int slot, int other) {
        return taskIn(slot).compareDue(taskIn(other)) < 0;
    }

    /** Called only when the queue is full or empty, so that the slots in use are the first ones. */
    private void resize(int capacity) {
        taskInSlot = Arrays.copyOf(taskInSlot, capacity);
        indexOfSlot = Arrays.copyOf(indexOfSlot, capacity);
        keys = Arrays.copyOf(keys, capacity);
        slots = Arrays.copyOf(slots, capacity);
        for (int slot = size; slot < capacity; slot++) {
            slots[slot] = slot;
        }
    }

    private ScheduledTask<?> taskIn(int slot) {
        return requireNonNull(taskInSlot[slot]);
    }
}
