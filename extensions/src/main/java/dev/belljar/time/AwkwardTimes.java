package dev.belljar.time;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.provider.ArgumentsSource;

/**
 * Runs a parameterized test at each of twelve named moments at which date code tends to break.
 *
 * <pre>{@code
 * @CaseTest
 * @AwkwardTimes
 * void tomorrowComesAfterOneCalendarDay(TestClock clock) {
 *     LocalDate today = LocalDate.now(clock);
 *
 *     clock.advance(Period.ofDays(1));
 *
 *     assertEquals(today.plusDays(1), LocalDate.now(clock));
 * }
 * }</pre>
 *
 * <p>The moments are a leap day, both sides of a daylight-saving gap and of an overlap, a day without a midnight, the
 * end of a year, week-years that differ from the year, a 45-minute offset, and the overflow of 32-bit seconds in 2038.
 *
 * <p>The annotation is an argument source for {@code @CaseTest} and {@code @ParameterizedTest}. The test's first
 * parameter must be a {@link TestClock}, {@link java.time.Clock}, {@link java.time.InstantSource},
 * {@link java.time.ZonedDateTime} or {@link java.time.Instant}.
 *
 * <p>Each case has a clock of its own, so cases can run in parallel. If the test takes a clock and has no other source,
 * its constructor and {@code @BeforeEach} methods receive that same clock.
 *
 * @since 0.1.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@ArgumentsSource(AwkwardMoments.class)
@ExtendWith({ClockExtension.class, AwkwardMoments.class})
public @interface AwkwardTimes {}
