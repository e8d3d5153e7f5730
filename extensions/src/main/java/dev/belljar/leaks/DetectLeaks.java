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
 * Fails a test or class that leaves the JVM changed.
 *
 * <pre>{@code
 * @DetectLeaks(ignore = "thread:metrics-*")
 * class LeakExamplesTest {
 *
 *     @Test
 *     @WithProperty(key = "billing.days", value = "7")
 *     void leavesNothingBehind() {
 *         assertEquals("7", System.getProperty("billing.days"));
 *     }
 * }
 * }</pre>
 *
 * <p>A leak is, among other things, a changed system property, default or standard stream, a live thread, an open
 * {@code mockStatic}, or a new file in the working directory. What Belljar or another extension restores is not a leak, so
 * the test above passes. Nor is what a cached Spring context sets up. The annotation does not undo a leak.
 *
 * <p>On a class, the annotation also applies to subclasses and nested classes. The class itself fails for what its
 * class-level code, such as {@code @BeforeAll}, leaves behind.
 *
 * <p>In a parallel run, a test fails only if it is sure to be the cause. That is so for its own threads, static mocks
 * and context class loader, and for any leak if the test is {@code @Isolated}. Other leaks are printed at the end of the
 * run, with the tests that overlapped.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@AsksForLeakDetection
@ExtendWith(LeakExtension.class)
public @interface DetectLeaks {

    /**
     * Lists the changes that do not count as leaks, in addition to those in the setting {@code belljar.leaks.ignore}. If
     * several annotations have a list, the one nearest to the test wins.
     *
     * @return kinds such as {@code "thread"}, names such as {@code "app.*"}, or both as in {@code "thread:pool-*"}
     * @since 0.1.0
     */
    String[] ignore() default {};
}
