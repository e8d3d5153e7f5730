package dev.belljar.properties;

import dev.belljar.internal.InjectingExtension;

/**
 * Undoes every change to the system properties after each test and class, and resolves {@link TestProperties} parameters.
 *
 * <p>In a sequential run all threads see a test's values. In a parallel run each test has a view of its own and waits for no
 * other. The view belongs to the test's thread and to the threads that it starts, except fork-join workers. What other threads
 * set reaches no later test, and a failure's note names them.
 *
 * <p>JUnit's and Pioneer's property annotations take a write lock. {@link WithProperty}, its relatives and {@code
 * Deterministic} take the matching read lock, which a bare {@code @ExtendWith} cannot. A test fails if something replaces
 * the {@code Properties} object while it runs in parallel.
 */
public final class PropertiesExtension extends InjectingExtension {

    /** Creates the extension. */
    public PropertiesExtension() {
        super(new PropertiesFeature());
    }
}
