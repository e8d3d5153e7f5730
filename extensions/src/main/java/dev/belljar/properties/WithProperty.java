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
 * <p>On a class it holds from before {@code @BeforeAll}, for subclasses and nested classes too. On a method it holds from
 * before the test instance is constructed. The nearest value of each key wins. In a parallel run only the test's own threads
 * see the change: see {@link PropertiesExtension}, which this annotation registers.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Repeatable(WithProperty.List.class)
@ExtendWith(PropertiesExtension.class)
@ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
public @interface WithProperty {

    /** {@return the property's name} */
    String key();

    /** {@return its value, which may be empty} */
    String value();

    /** Holds the annotation where it is repeated. */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @ExtendWith(PropertiesExtension.class)
    @ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
    @interface List {

        /** {@return the repeated annotations} */
        WithProperty[] value();
    }
}
