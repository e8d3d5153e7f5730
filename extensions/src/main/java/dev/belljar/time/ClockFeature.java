package dev.belljar.time;

import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Site;
import dev.belljar.internal.ThreadOwner;
import java.lang.annotation.Annotation;
import java.time.Clock;
import java.time.InstantSource;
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
        Optional<TestClock> argument = site == scope.site() ? AwkwardMoments.clockFor(scope) : Optional.empty();
        TestClock clock = argument.orElseGet(() -> {
            startTime(scope).replaySettings(site).forEach(scope.facts()::replayWith);
            return startTime(scope).clockAt(site);
        });
        manage(clock, scope, site);
        return clock;
    }

    /** Makes the clock the scope's, unless another has it already. */
    static void manage(TestClock clock, Scope scope, Site site) {
        TestScheduler scheduler = clock.testScheduler();
        if (scheduler.driver.takeOwnership(() -> ThreadOwner.runs(scope))) {
            scope.facts().add("clock", site, () -> ClockReport.of(clock));
            scope.onVerify(scheduler.failures::verify);
            scope.onClose(scheduler.timeline.sleepers::release);
        }
    }

    private static StartTime startTime(Scope scope) {
        return scope.run().shared(StartTime.class, StartTime::new);
    }
}
