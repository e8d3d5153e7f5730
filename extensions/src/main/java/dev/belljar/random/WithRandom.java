package dev.belljar.random;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers {@link RandomExtension}, and may pin the seed.
 *
 * <p>On a class it holds for subclasses and nested classes too; the nearest seed wins. On a field or parameter it gives
 * that one a generator of its own: one per test, or one per class for a static field. Tests share no generator, so they
 * can run in parallel.
 *
 * <p>Without a pinned seed, a test's values depend on the setting {@code belljar.seed} and on the test's class, method and
 * invocation number. Order, filters, forks and threads do not change them.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(RandomExtension.class)
public @interface WithRandom {

    /** {@return the text of a long, which makes the generator {@code SeededRandom.of(seed)} under any root seed} */
    String seed() default "";
}
