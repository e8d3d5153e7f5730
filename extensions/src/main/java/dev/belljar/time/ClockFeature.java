package dev.belljar.time;

import dev.belljar.internal.FollowedValue;
import dev.belljar.internal.InjectedFeature;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.scope.Scope;
import dev.belljar.time.internal.VirtualTime;
import java.lang.annotation.Annotation;
import java.time.Clock;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** Creates each test's clocks, and tells the failure note what became of them. */
final class ClockFeature implements InjectedFeature<TestClock> {

    static final FollowedValue<TestClock> FOLLOWED = new FollowedValue<>(new ClockFeature(), "clock");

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
    public FollowedValue<TestClock> followed() {
        return FOLLOWED;
    }

    @Override
    public boolean waitsUntilAskedIn(Scope test) {
        return true;
    }

    @Override
    public void start(Scope scope) {
        StartTime startTime = startTime(scope);
        if (scope.annotations().has(WithClock.class)) {
            startTime.clockAt(scope.annotations());
        }
    }

    @Override
    public TestClock create(Scope scope, AnnotationLookup annotations) {
        Optional<TestClock> argument =
                annotations == scope.annotations() ? AwkwardMoments.clockFor(scope) : Optional.empty();
        TestClock clock = argument.orElseGet(() -> {
            startTime(scope).replaySettings(annotations).forEach(scope.note()::replayWith);
            return startTime(scope).clockAt(annotations);
        });
        attach(clock, scope, annotations);
        return clock;
    }

    /** Makes the clock the scope's, unless another has it already. */
    static void attach(TestClock clock, Scope scope, AnnotationLookup annotations) {
        VirtualTime time = clock.virtualTime();
        if (time.claim(new OwningScope(scope, clock))) {
            scope.note().addAsAtFailure("clock", annotations, () -> time.describe(clock.getZone()));
            scope.onVerify(time::verifyTaskThreads);
            scope.onVerify(time::verifyNoUncollectedFailures);
            scope.onClose(time::close);
        }
    }

    private static StartTime startTime(Scope scope) {
        return scope.run().shared(StartTime.class, StartTime::new);
    }
}
