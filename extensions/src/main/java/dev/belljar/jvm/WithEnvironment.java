package dev.belljar.jvm;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets an environment variable for a test or class, which then runs in a child JVM.
 *
 * <pre>{@code
 * @Test
 * @WithEnvironment(key = "EXPORT_REGION", value = "eu-north")
 * void readsTheRegionFromTheEnvironment() {
 *     assertEquals("eu-north", Exporter.REGION);
 * }
 * }</pre>
 *
 * <p>The variable is real, so static initialisers, native code and processes that the test starts see it too. Belljar
 * shows its value in no message, and puts it on no command line.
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
@Repeatable(WithEnvironment.List.class)
@InOwnJvm
public @interface WithEnvironment {

    /**
     * {@return the variable's name}
     *
     * @since 0.2.0
     */
    String key();

    /**
     * {@return its value, which may be empty}
     *
     * @since 0.2.0
     */
    String value();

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
        WithEnvironment[] value();
    }
}
