package dev.belljar.time.internal.timeline;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a blocking call waits for. */
public interface WaitCondition {

    /** What a sleep waits for. */
    WaitCondition NOTHING = () -> false;

    /** May be called under the timeline's lock, and so runs no code of the user's. */
    boolean isMet();

    /** Whether the condition is a future that is not the clock's, so that any thread may meet it without telling. */
    default boolean isForeign() {
        return false;
    }

    /** Brings a {@linkplain #isForeign foreign} condition up to date. It is never called under the timeline's lock. */
    default void refresh() {}

    /** Whether moving time is sure to meet the condition. */
    default boolean willBeMet() {
        return false;
    }

    /** Returns why nothing can meet the condition, or null if something may. */
    default @Nullable String whyNeverMet() {
        return null;
    }

    /** Returns tasks of which one must end before the condition is met, or none if there are no such tasks. */
    default List<? extends ScheduledTask<?>> awaitedTasks() {
        return List.of();
    }

    /** Returns what to do if the call cannot return, where the usual advice does not fit. */
    default @Nullable String wayOut() {
        return null;
    }

    /** Names the blocking call in messages. */
    default String callName() {
        return "sleep";
    }
}
