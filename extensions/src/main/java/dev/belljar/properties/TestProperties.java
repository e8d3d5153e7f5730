package dev.belljar.properties;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.properties.internal.ScopeProperties;
import java.util.concurrent.Executor;

/**
 * Changes the system properties of one test while that test runs.
 *
 * <pre>{@code
 * @Test
 * @Deterministic
 * void setsAComputedValue(TestProperties properties) {
 *     properties.set("billing.days", String.valueOf(4 * 7));
 *
 *     assertEquals("28", System.getProperty("billing.days"));
 * }
 * }</pre>
 *
 * <p>You can call the methods from any thread, and they still act on this test's properties. All changes are undone
 * when the test ends.
 *
 * <p>A class can receive an instance too, for example in {@code @BeforeAll}. When one of the class's tests calls that
 * instance, it acts on the properties of that test. Otherwise it acts on those of the class.
 *
 * @since 0.1.0
 */
@SuppressWarnings("try")
public final class TestProperties {

    private final Scope scope;

    TestProperties(Scope scope) {
        this.scope = scope;
    }

    /**
     * Sets a property until the test ends.
     *
     * @param key the property's name
     * @param value its value
     * @since 0.1.0
     */
    public void set(String key, String value) {
        requireNonNull(value, "The value must not be null. To remove a property, call clear.");
        change(() -> System.setProperty(key, value));
    }

    /**
     * Removes a property until the test ends.
     *
     * @param key the property's name
     * @since 0.1.0
     */
    public void clear(String key) {
        change(() -> System.clearProperty(key));
    }

    /**
     * Returns an executor whose tasks see this test's properties, although they run on threads that the test did not start.
     * A task that runs after the test has ended sees the JVM's own properties.
     *
     * @param executor a pool that tests share
     * @return an executor that hands each task to that pool
     * @since 0.1.0
     */
    public Executor carryInto(Executor executor) {
        requireNonNull(executor, "executor");
        return task -> {
            requireNonNull(task, "task");
            Scope owner = ThreadOwner.currentWithin(scope);
            executor.execute(() -> {
                try (ThreadOwner.Lease lease = ThreadOwner.serve(owner)) {
                    task.run();
                }
            });
        };
    }

    private void change(Runnable change) {
        if (!scope.isOpen()) {
            throw new IllegalStateException(
                    "These properties belong to "
                            + TestIdentity.of(scope.context()).shortName()
                            + ", which has ended, so nothing would undo the change. Declare a TestProperties parameter in this test.");
        }
        Scope owner = ThreadOwner.currentWithin(scope);
        if (ScopeProperties.OF_SCOPE.nearest(owner) == null) {
            throw new IllegalStateException(
                    "In a parallel run this class has no properties of its own outside its tests."
                            + " Make the change in a @BeforeAll method, or put @TestInstance(PER_CLASS) on the class.");
        }
        try (ThreadOwner.Lease lease = ThreadOwner.serve(owner)) {
            change.run();
        }
    }
}
