package dev.belljar.defaults;

import dev.belljar.internal.config.SetsDefaultZone;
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
 * Sets the JVM's default time zone for a test or class. Afterwards it is what it was. A {@code TestClock} that is given no
 * zone of its own has this one.
 *
 * <p>On a class it holds from before {@code @BeforeAll}, for subclasses and nested classes too. On a method it holds from
 * before the test instance is constructed. The nearest annotation wins.
 *
 * <p>A default cannot be given per thread, so the test takes JUnit's write lock {@link Resources#TIME_ZONE}. In a parallel run it
 * overlaps with no test that declares that lock, as {@code @Deterministic} and JUnit's and Pioneer's zone annotations do.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(TimeZoneExtension.class)
@ResourceLock(Resources.TIME_ZONE)
@SetsDefaultZone
public @interface WithTimeZone {

    /**
     * The zone, as {@link java.time.ZoneId} or {@link java.util.TimeZone} names it. An abbreviation that stands for several
     * zones, such as {@code "IST"}, is an error.
     *
     * @return a region such as {@code "Asia/Kathmandu"}, or an offset
     */
    String value();
}
