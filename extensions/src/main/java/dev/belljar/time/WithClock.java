package dev.belljar.time;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Registers {@link ClockExtension}, and may choose the clock's start and zone.
 *
 * <p>On a class it holds for subclasses and nested classes too; the nearest value of each attribute wins. On a field or
 * parameter it gives that one a clock of its own: one per test, or one per class for a static field. Tests share no clock,
 * so they can run in parallel.
 *
 * <p>Only code that is handed the clock sees its time. {@code Instant.now()} stays real.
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
     */
    String value() default "";

    /**
     * Returns the clock's zone. The default is the zone in {@link #value}, else that of {@code @WithTimeZone}, else the
     * offset in the value, else UTC.
     *
     * @return a region such as {@code "Europe/Berlin"}, or an offset
     */
    String zone() default "";
}
