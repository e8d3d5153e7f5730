package dev.belljar.time;

import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Site;
import java.lang.annotation.Annotation;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Optional;

/** Creates each test's clocks, and tells the failure note what became of them. */
final class ClockFeature implements InjectedFeature<TestClock> {

    @Override
    public Class<TestClock> type() {
        return TestClock.class;
    }

    @Override
    public Optional<Class<? extends Annotation>> annotation() {
        return Optional.of(WithClock.class);
    }

    @Override
    public List<Class<?>> jdkTypes() {
        return List.of(Clock.class, InstantSource.class);
    }

    @Override
    public void start(Scope scope) {
        StartTime startTime = startTime(scope);
        if (scope.site().has(WithClock.class)) {
            startTime.clockAt(scope.site());
        }
    }

    @Override
    public TestClock create(Scope scope, Site site) {
        StartTime startTime = startTime(scope);
        TestClock clock = startTime.clockAt(site);
        startTime.replaySettings(site).forEach(scope.facts()::replayWith);
        scope.facts().add("clock", site, () -> history(clock));
        return clock;
    }

    private static StartTime startTime(Scope scope) {
        return scope.run().shared(StartTime.class, StartTime::new);
    }

    private static String history(TestClock clock) {
        Timeline timeline = clock.timeline();
        Duration elapsed = timeline.elapsed();
        String history = show(timeline.start(), clock.getZone()) + " at the start";
        if (!elapsed.isZero()) {
            history += ", advanced by " + elapsed;
        }
        boolean reset = !Duration.between(timeline.start(), clock.instant()).equals(elapsed);
        return reset ? history + ", reset, now " + show(clock.instant(), clock.getZone()) : history;
    }

    private static String show(Instant instant, ZoneId zone) {
        try {
            return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(instant.atZone(zone));
        } catch (DateTimeException beyondTheCalendar) {
            return instant.toString();
        }
    }
}
