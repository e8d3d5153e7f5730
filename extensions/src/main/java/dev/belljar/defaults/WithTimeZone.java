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
 * Sets the JVM's default time zone for a test or class, and restores it afterwards.
 *
 * <pre>{@code
 * @Test
 * @WithTimeZone("Asia/Kathmandu")
 * void showsTheLocalTimeOfNepal() {
 *     ZonedDateTime local = Instant.parse("2024-02-29T00:00:00Z").atZone(ZoneId.systemDefault());
 *
 *     assertEquals(LocalTime.of(5, 45), local.toLocalTime());
 * }
 * }</pre>
 *
 * <p>A {@code TestClock} that is given no zone of its own has this zone.
 *
 * <p>On a class, the annotation takes effect before {@code @BeforeAll}, and also applies to subclasses and nested
 * classes. On a method, it takes effect before the test class is instantiated. The annotation nearest to the test wins.
 *
 * <p>The JVM has no default zone for a single thread, so the test takes JUnit's write lock {@link Resources#TIME_ZONE}.
 * In a parallel run, it overlaps with no other test that declares this lock. {@code @Deterministic} declares it, and so
 * do the time zone annotations of JUnit and JUnit Pioneer.
 *
 * @since 0.1.0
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
     * @since 0.1.0
     */
    String value();
}
