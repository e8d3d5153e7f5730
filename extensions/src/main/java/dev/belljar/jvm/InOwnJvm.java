package dev.belljar.jvm;

import dev.belljar.internal.scope.RunsInChildJvm;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * Runs a test or class in a child JVM, where static state is fresh and {@code System.exit} ends nothing else.
 *
 * <pre>{@code
 * @Test
 * @InOwnJvm(exitStatus = 2)
 * void refusesAnUnknownOption() {
 *     Exporter.main(new String[] {"--colour"});
 * }
 * }</pre>
 *
 * <p>The child has the class path, options, assertions and settings of the build's JVM. Results, output and the failure note arrive
 * as if the test had run in place. If the child ends early, the running test fails, and later tests get a new child.
 *
 * <p>On a class, the annotation also applies to subclasses and nested classes. The tests of a class share one child, and
 * run in it one at a time, while other classes may run beside them. A method or nested class that carries this
 * annotation, {@link WithEnvironment} or {@link WithoutEnvironment} has a child of its own, which all its invocations
 * share. For each attribute, the value nearest to the test wins.
 *
 * <p>Test methods and lifecycle methods run only in the child. JUnit still evaluates conditions, reads argument sources
 * and calls other extensions in the build's JVM too. If only a method has the annotation, {@code @BeforeAll} and
 * {@code @AfterAll} run in both.
 *
 * @since 0.2.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@RunsInChildJvm
@ExtendWith(JvmExtension.class)
@ResourceLock(providers = ChildLocks.class)
public @interface InOwnJvm {

    /**
     * {@return further options for the {@code java} command, one per string, which override those of the build's JVM}
     *
     * @since 0.2.0
     */
    String[] args() default {};

    /**
     * The status with which each test method must exit the JVM in order to pass. The default expects no exit, so that
     * any exit fails the test. The checks of other features still apply at the exit, unless the JVM halts.
     *
     * @return the status, as it is passed to {@code System.exit}
     * @since 0.2.0
     */
    int exitStatus() default Integer.MIN_VALUE;
}
