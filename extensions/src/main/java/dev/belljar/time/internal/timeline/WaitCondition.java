package dev.belljar.time.internal.timeline;

import org.jspecify.annotations.Nullable;

/** What a blocking call waits for. */
public interface WaitCondition {

    boolean isMet();

    /** Whether moving time is sure to meet the condition. */
    default boolean willBeMet() {
        return false;
    }

    /** Returns why nothing can meet the condition, or null if something may. */
    default @Nullable String whyNeverMet() {
        return null;
    }

    /** Names the blocking call in messages. */
    default String callName() {
        return "sleep";
    }
}
