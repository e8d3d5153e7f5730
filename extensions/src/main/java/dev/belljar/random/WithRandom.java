package dev.belljar.random;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test a {@link SeededRandom}, and can fix the seed of that generator.
 *
 * <pre>{@code
 * @Test
 * @WithRandom(seed = "42")
 * void drawsTheValuesOfItsSeed(Random random) {
 *     assertEquals(SeededRandom.of(42).nextLong(), random.nextLong());
 * }
 * }</pre>
 *
 * <p>The annotation registers {@link RandomExtension}. On a class, the annotation also applies to subclasses and nested
 * classes. The seed nearest to the test wins.
 *
 * <p>A field or parameter with this annotation gets a generator of its own. That is a new generator for each test, or
 * one for the class if the field is static. Apart from the generator of their class, tests share no generator, so they
 * can run in parallel.
 *
 * <p>Without a fixed seed, a test's values depend on the setting {@code belljar.seed} and on the test's class, method
 * and invocation number. The order of the tests, filters, forked JVMs and threads do not change them.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(RandomExtension.class)
public @interface WithRandom {

    /**
     * Fixes the seed. The generator is then {@code SeededRandom.of(seed)}, whatever the setting {@code belljar.seed} says.
     *
     * @return a {@code long} as text, such as {@code "42"}; empty if not given here
     * @since 0.1.0
     */
    String seed() default "";
}
