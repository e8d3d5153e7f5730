package dev.belljar.properties;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Sets a system property for a test or class.
 *
 * <pre>{@code
 * @Test
 * @WithProperty(key = "billing.days", value = "7")
 * void isAWeek() {
 *     assertEquals(7, Integer.getInteger("billing.days"));
 * }
 * }</pre>
 *
 * <p>On a class, the annotation takes effect before {@code @BeforeAll}, and also applies to subclasses and nested
 * classes. On a method, it takes effect before the test class is instantiated. If several annotations name the same
 * key, the one nearest to the test wins.
 *
 * <p>The annotation registers {@link PropertiesExtension}, which undoes the change afterwards. In a parallel run, only
 * the test's own threads see the change.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Repeatable(WithProperty.List.class)
@ExtendWith(PropertiesExtension.class)
@ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
public @interface WithProperty {

    /**
     * {@return the property's name}
     *
     * @since 0.1.0
     */
    String key();

    /**
     * {@return its value, which may be empty}
     *
     * @since 0.1.0
     */
    String value();

    /**
     * Holds the annotation where it is repeated.
     *
     * @since 0.1.0
     */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @ExtendWith(PropertiesExtension.class)
    @ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
    @interface List {

        /**
         * {@return the repeated annotations}
         *
         * @since 0.1.0
         */
        WithProperty[] value();
    }
}
