package dev.belljar.jvm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Removes environment variables for a test or class, which then runs in a child JVM.
 *
 * <pre>{@code
 * @Test
 * @WithoutEnvironment("EXPORT_REGION")
 * void hasADefaultRegion() {
 *     assertEquals("local", Exporter.REGION);
 * }
 * }</pre>
 *
 * <p>The annotation implies {@link InOwnJvm}, whose rules apply. On a class, it also applies to subclasses and nested
 * classes. If several annotations name the same variable, the one nearest to the test wins.
 *
 * @since 0.2.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Repeatable(WithoutEnvironment.List.class)
@InOwnJvm
public @interface WithoutEnvironment {

    /**
     * {@return the names of the variables}
     *
     * @since 0.2.0
     */
    String[] value();

    /**
     * Holds the annotation where it is repeated.
     *
     * @since 0.2.0
     */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @InOwnJvm
    @interface List {

        /**
         * {@return the repeated annotations}
         *
         * @since 0.2.0
         */
        WithoutEnvironment[] value();
    }
}
