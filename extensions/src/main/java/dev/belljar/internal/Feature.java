package dev.belljar.internal;

import dev.belljar.internal.scope.Scope;

/** What one feature does for a scope. {@link FeatureExtension} connects it to JUnit. */
@FunctionalInterface
public interface Feature {

    /**
     * Called once for each class, test and dynamic test, before any of its code runs. Validate first, then change, then
     * register the undoing with {@link Scope#onClose}. Create nothing that the test has not asked for.
     */
    void start(Scope scope);
}
