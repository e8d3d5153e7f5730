package dev.belljar.time;

import dev.belljar.internal.platform.RealTime;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.time.internal.timeline.ClockOwner;
import java.util.concurrent.atomic.AtomicBoolean;

/** The class or test that a clock was injected into. */
final class OwningScope implements ClockOwner {

    private record Member(Scope scope) implements Membership {
        @Override
        public Runnable join() {
            return ThreadOwner.serve(scope)::close;
        }
    }

    private final Scope scope;
    private final TestClock clock;
    private final RealTime realTime;
    private final AtomicBoolean watched = new AtomicBoolean();

    OwningScope(Scope scope, TestClock clock) {
        this.scope = scope;
        this.clock = clock;
        this.realTime = scope.run().realTime();
    }

    @Override
    public boolean runsOnThisThread() {
        return ThreadOwner.runs(scope);
    }

    @Override
    public boolean adoptThread() {
        scope.promiseToEndThreads();
        return true;
    }

    /** The tasks of a class's clock work for the test that is using the clock. */
    @Override
    public Membership callersMembership() {
        return new Member(ThreadOwner.currentWithin(scope));
    }

    @Override
    public RealTime realTime() {
        return realTime;
    }

    @Override
    public void watchForStalls() {
        if (!watched.get() && watched.compareAndSet(false, true) && scope.isOpen()) {
            scope.onClose(scope.run()
                    .shared(StallWatch.class, settings -> new StallWatch(realTime))
                    .watch(scope, clock)::run);
        }
    }
}
