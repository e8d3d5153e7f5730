package dev.belljar.order.model;

/** How a fork runs its tests. */
public enum ForkMode {
    PLAIN,
    /** Also reports changes of static state. */
    SCANNING,
    /** Loads the project's classes afresh for each test class. That is much faster than a JVM for each, but only a hint. */
    RELOADING,
    /** The same for each test. */
    RELOADING_EACH;

    public boolean reloads() {
        return this == RELOADING || this == RELOADING_EACH;
    }
}
