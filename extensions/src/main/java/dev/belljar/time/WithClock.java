package dev.belljar.time;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Gives a test a {@link TestClock}, and can choose the time and the zone in which that clock starts.
 *
 * <pre>{@code
 * @Test
 * @WithClock(value = "2024-02-29 23:30", zone = "Europe/Berlin")
 * void startsOnALeapDay(Clock clock) {
 *     assertEquals(LocalDate.of(2024, 2, 29), LocalDate.now(clock));
 * }
 * }</pre>
 *
 * <p>The annotation registers {@link ClockExtension}. On a class, the annotation also applies to subclasses and nested
 * classes. For each attribute, the value nearest to the test wins.
 *
 * <p>A field or parameter with this annotation gets a clock of its own. That is a new clock for each test, or one for
 * the class if the field is static. Apart from the clock of their class, tests share no clock, so they can run in
 * parallel.
 *
 * <p>Only code that is handed the clock sees its time. {@code Instant.now()} stays real.
 *
 * @since 0.1.0
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.FIELD, ElementType.PARAMETER})
@ExtendWith(ClockExtension.class)
public @interface WithClock {

    /**
     * Returns the start: an instant, an offset or zoned date-time, a local date-time or a date, in ISO 8601 form. Local
     * forms are read in the clock's zone. The default is the setting {@code belljar.clock}, or else 2025-06-17T10:20:30Z.
     *
     * @return a text such as {@code "2024-02-29T23:59:30Z"} or {@code "2024-02-29 10:00"}
     * @since 0.1.0
     */
    String value() default "";

    /**
     * Returns the clock's zone. Without it, the clock takes the first of these that is given: the zone in {@link #value},
     * the zone of {@code @WithTimeZone}, the offset in the value, and UTC.
     *
     * @return a region such as {@code "Europe/Berlin"}, or an offset
     * @since 0.1.0
     */
    String zone() default "";
}
