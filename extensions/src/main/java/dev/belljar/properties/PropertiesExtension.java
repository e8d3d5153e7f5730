package dev.belljar.properties;

import dev.belljar.internal.InjectingExtension;

/**
 * Undoes every change to the system properties after each test and class, and fills {@link TestProperties} parameters.
 *
 * <pre>{@code
 * @Test
 * @ExtendWith(PropertiesExtension.class)
 * void setsAPropertyUntilItEnds(TestProperties properties) {
 *     properties.set("billing.days", "7");
 *
 *     assertEquals("7", System.getProperty("billing.days"));
 * }
 * }</pre>
 *
 * <p>In a sequential run, all threads see the values of the running test. In a parallel run, each test has its own copy
 * of the properties, and waits for no other test. The test's thread sees that copy, and so do the threads that the test
 * starts, except for fork-join workers. What other threads set reaches no later test, and the note of a failure names
 * those threads.
 *
 * <p>What the static initialiser of a test class's superclass sets is not undone, because it runs only once for all subclasses.
 *
 * <p>The property annotations of JUnit and JUnit Pioneer take a write lock. {@link WithProperty},
 * {@link WithoutProperty}, {@link WithPropertyFile} and {@code @Deterministic} take the matching read lock. A bare
 * {@code @ExtendWith} cannot take a lock, so prefer one of these annotations in a parallel run. A test fails if
 * something replaces the JVM's {@code Properties} object while the test runs in parallel.
 *
 * @since 0.1.0
 */
public final class PropertiesExtension extends InjectingExtension {

    /**
     * Creates the extension.
     *
     * @since 0.1.0
     */
    public PropertiesExtension() {
        super(new PropertiesFeature());
    }
}
