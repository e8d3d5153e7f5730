package dev.belljar.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.internal.platform.RealTime;
import dev.belljar.internal.scope.EngineRun;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Takes the place of real time in the run of a fixture that registers it. In each run it stands at zero until it is moved. */
public final class ControlledTime implements RealTime, ExecutionCondition {

    private long now;
    private boolean hurries;

    /** JUnit evaluates conditions before it calls any feature. */
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        EngineRun.startIfAbsent(context).shared(RealTime.class, settings -> reset());
        return ConditionEvaluationResult.enabled("only sets the time");
    }

    public synchronized void moveTo(Duration time) {
        now = time.toNanos();
    }

    /** Lets every limit run out at once from now on. */
    public synchronized void hurry() {
        hurries = true;
    }

    @Override
    public synchronized long nanoTime() {
        now += hurries ? SECONDS.toNanos(1) : 0;
        return now;
    }

    @Override
    public boolean await(CountDownLatch latch, Duration limit) throws InterruptedException {
        long start = nanoTime();
        while (!latch.await(1, MILLISECONDS)) {
            if (nanoTime() - start >= limit.toNanos()) {
                return false;
            }
        }
        return true;
    }

    private synchronized RealTime reset() {
        now = 0;
        hurries = false;
        return this;
    }
}
