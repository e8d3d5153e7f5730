package dev.belljar.time.model;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.time.TestClock;
import dev.belljar.time.model.Program.Kind;
import dev.belljar.time.model.Program.Step;
import dev.belljar.time.model.Program.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeoutException;

/** Runs a program on two schedulers of one clock. Its trace is a plain list, which holds only if one task runs at a time. */
final class ClockRun {

    private final TestClock clock = TestClock.at(Instant.EPOCH);
    private final List<ScheduledExecutorService> schedulers = List.of(clock.newScheduler(), clock.newScheduler());
    private final Map<Integer, Future<?>> futures = new HashMap<>();
    private final List<String> trace = new ArrayList<>();
    private final Program program;
    private boolean over;

    private ClockRun(Program program) {
        this.program = program;
    }

    static List<String> traceOf(Program program) {
        ClockRun run = new ClockRun(program);
        try {
            run.perform("test", program.test());
            assertThat(run.clock.takeFailures()).isEmpty();
            return List.copyOf(run.trace);
        } finally {
            run.over = true;
            run.schedulers.forEach(ScheduledExecutorService::shutdownNow);
        }
    }

    private void perform(String who, List<Step> steps) {
        log(who, "begins");
        for (Step step : steps) {
            if (!over) {
                log(who, step.kind() + " " + outcomeOf(step));
            }
        }
    }

    private String outcomeOf(Step step) {
        Future<?> target = futures.get(step.task());
        if (target == null && step.kind() != Kind.SLEEP && step.kind() != Kind.SCHEDULE) {
            return "finds no task";
        }
        try {
            switch (step.kind()) {
                case SLEEP -> clock.sleep(Duration.ofSeconds(step.amount()));
                case SCHEDULE -> futures.put(step.task(), schedule(step));
                case CANCEL, INTERRUPT -> {
                    return String.valueOf(target.cancel(step.kind() == Kind.INTERRUPT));
                }
                case GET -> target.get();
                case TIMED_GET -> target.get(step.amount(), SECONDS);
            }
            return "returns";
        } catch (InterruptedException | TimeoutException | CancellationException | ExecutionException e) {
            return e.getClass().getSimpleName();
        }
    }

    private Future<?> schedule(Step step) {
        Task task = program.tasks().get(step.task());
        ScheduledExecutorService scheduler = schedulers.get(step.task() % 2);
        Runnable work = () -> perform("task " + step.task(), task.steps());
        return switch (task.repeat()) {
            case NEVER -> scheduler.schedule(work, step.amount(), SECONDS);
            case AT_FIXED_RATE -> scheduler.scheduleAtFixedRate(work, step.amount(), task.period(), SECONDS);
            case WITH_FIXED_DELAY -> scheduler.scheduleWithFixedDelay(work, step.amount(), task.period(), SECONDS);
        };
    }

    private void log(String who, String what) {
        trace.add(clock.instant().getEpochSecond() + ": " + who + " " + what);
    }
}
