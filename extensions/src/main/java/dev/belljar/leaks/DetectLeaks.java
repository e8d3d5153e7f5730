package dev.belljar.leaks;

import dev.belljar.leaks.internal.AsksForLeakDetection;
import dev.belljar.leaks.internal.LeakExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test or class that leaves the JVM changed: a system property, a default, a standard stream, a live thread, a new file
 * in the working directory, and more. What Belljar or another extension restores is no leak. The leak itself is not undone.
 *
 * <p>On a class it holds for subclasses and nested classes too, and the class fails for what its class-level code leaves.
 *
 * <p>In a parallel run a test fails only where it is sure to be the cause: for its own threads and context class loader, or if
 * it is {@code @Isolated}. Other leaks are printed at the end of the run, with the tests that overlapped.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@AsksForLeakDetection
@ExtendWith(LeakExtension.class)
public @interface DetectLeaks {

    /**
     * Returns what is no leak here, beside what the setting {@code belljar.leaks.ignore} lists. The nearest list wins.
     *
     * @return kinds such as {@code "thread"}, names such as {@code "app.*"}, or both as in {@code "thread:pool-*"}
     */
    String[] ignore() default {};
}
