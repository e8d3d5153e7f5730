package dev.belljar.defaults;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Sets the JVM's default locale for a test or class, and restores it afterwards.
 *
 * <pre>{@code
 * @Test
 * @WithLocale("de-DE")
 * void formatsNumbersTheGermanWay() {
 *     assertEquals("1.200,50", String.format("%,.2f", 1200.5));
 * }
 * }</pre>
 *
 * <p>The annotation sets and restores all three default locales: the general one, {@code DISPLAY} and {@code FORMAT}.
 *
 * <p>On a class, the annotation takes effect before {@code @BeforeAll}, and also applies to subclasses and nested
 * classes. On a method, it takes effect before the test class is instantiated. The annotation nearest to the test wins.
 *
 * <p>The JVM has no default locale for a single thread, so the test takes JUnit's write lock {@link Resources#LOCALE}.
 * In a parallel run, it overlaps with no other test that declares this lock. {@code @Deterministic} declares it, and so
 * do the locale annotations of JUnit and JUnit Pioneer.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(LocaleExtension.class)
@ResourceLock(Resources.LOCALE)
public @interface WithLocale {

    /**
     * The locale, as a language tag such as {@code "tr-TR"} or as {@link java.util.Locale#toString} prints it, such as
     * {@code "ja_JP_JP"} or {@code "sr_RS_#Latn"}.
     *
     * @return the locale; {@code ""} and {@code "und"} are the root locale
     * @since 0.1.0
     */
    String value();
}
