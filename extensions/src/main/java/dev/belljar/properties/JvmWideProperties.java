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
 * Runs a test alone, and shows its system properties to all threads, also in a parallel run. Changes are still undone.
 *
 * <p>Use it where the code under test reads properties on threads that the test cannot reach, or calls {@link
 * System#setProperties}. On a class it holds for subclasses and nested classes too. On a method, JUnit runs that method's
 * whole class alone.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(PropertiesExtension.class)
@Isolated("its system properties are JVM-wide")
public @interface JvmWideProperties {}
