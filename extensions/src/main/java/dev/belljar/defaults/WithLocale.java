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
 * Sets the JVM's default locale, in all three categories, for a test or class. Afterwards each is what it was.
 *
 * <p>On a class it holds from before {@code @BeforeAll}, for subclasses and nested classes too. On a method it holds from
 * before the test instance is constructed. The nearest annotation wins.
 *
 * <p>A default cannot be given per thread, so the test takes JUnit's write lock {@link Resources#LOCALE}. In a parallel run it
 * overlaps with no test that declares that lock, as {@code @Deterministic} and JUnit's and Pioneer's locale annotations do.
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
     */
    String value();
}
