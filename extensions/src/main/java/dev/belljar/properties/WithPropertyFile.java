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
 * Sets the system properties that a file lists, for a test or class.
 *
 * <pre>{@code
 * @Test
 * @WithPropertyFile("swiss-terms.properties")
 * @WithProperty(key = "billing.days", value = "7")
 * void overridesTheFileKeyByKey() {
 *     assertEquals("CHF", System.getProperty("billing.currency"));
 *     assertEquals("7", System.getProperty("billing.days"));
 * }
 * }</pre>
 *
 * <p>{@link WithProperty} and {@link WithoutProperty} win over a file on the same class or method. The file may be in
 * the text format or the XML format of {@link java.util.Properties}. It may be encoded in UTF-8, UTF-16, UTF-32 or the
 * {@link #charset} that you name.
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
@Repeatable(WithPropertyFile.List.class)
@ExtendWith(PropertiesExtension.class)
@ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
public @interface WithPropertyFile {

    /**
     * {@return a name on the class path, from its root or beside the test class, or else a path in the file system}
     *
     * @since 0.1.0
     */
    String value();

    /**
     * The file's encoding, such as {@code "windows-1251"} or {@code "Shift_JIS"}. Bytes that are not valid in it are an error.
     *
     * <p>UTF-8, UTF-16, UTF-32 and the encoding that an XML file declares need not be named. Any other file is read as
     * Windows-1252 if it can be, with a warning on the console.
     *
     * @return the name of a {@link java.nio.charset.Charset}; if empty, the encoding is detected
     * @since 0.2.0
     */
    String charset() default "";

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
        WithPropertyFile[] value();
    }
}
