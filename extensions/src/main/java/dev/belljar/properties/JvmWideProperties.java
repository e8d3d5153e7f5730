package dev.belljar.properties;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Runs a test alone and shows its system properties to all threads, even in a parallel run.
 *
 * <pre>{@code
 * @Test
 * @JvmWideProperties
 * @WithProperty(key = "billing.days", value = "60")
 * void showsItsValuesToAllThreads() {
 *     assertTrue(IntStream.range(0, 100).parallel().allMatch(i -> Integer.getInteger("billing.days", 30) == 60));
 * }
 * }</pre>
 *
 * <p>Use the annotation if the code under test reads properties on threads that the test cannot reach, or if it calls
 * {@link System#setProperties}. Changes are still undone after the test.
 *
 * <p>On a class, the annotation also applies to subclasses and nested classes. On a method, it makes JUnit run that
 * method's whole class alone.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(PropertiesExtension.class)
@Isolated("its system properties are JVM-wide")
public @interface JvmWideProperties {}
