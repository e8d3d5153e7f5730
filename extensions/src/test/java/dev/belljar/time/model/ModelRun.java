package dev.belljar.time.model;

import dev.belljar.time.model.Program.Kind;
import dev.belljar.time.model.Program.Repeat;
import dev.belljar.time.model.Program.Step;
import dev.belljar.time.model.Program.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says what a program must do, with no threads: an interpreter that goes through the seconds one by one. */
final class ModelRun {

    private static final int NEVER = Integer.MAX_VALUE;
    private static final int TIMEOUTS_COME_LAST = 1_000_000;

    private static final class Actor {
        String name;
        Task task;
        int startDue;
        int startOrder;
        int due = NEVER;
        int order;
        /** The step that it is waiting in, or -1 before its run. */
        int at = -1;

        Actor awaited;
        boolean interrupted;
        boolean done;
        boolean cancelled;
    }

    private final Program program;
    private final List<Actor> actors = new ArrayList<>();
    private final Map<Integer, Actor> known = new HashMap<>();
    private final List<Actor> waitingForOthers = new ArrayList<>();
    private final List<String> trace = new ArrayList<>();
    private int now;
    private int orders;

    private ModelRun(Program program) {
        this.program = program;
    }

    static List<String> traceOf(Program program) {
        ModelRun run = new ModelRun(program);
        run.log("test", "begins");
        program.test().forEach(step -> run.log("test", step.kind() + " " + run.performInTest(step)));
        return run.trace;
    }

    private String performInTest(Step step) {
        Actor target = known.get(step.task());
        if (step.kind() == Kind.SCHEDULE) {
            Actor started = schedule(step);
            runAllThatIsDue();
            // Only now does the test have the future.
            known.put(step.task(), started);
            return "returns";
        }
        if (step.kind() == Kind.SLEEP || (step.kind() == Kind.TIMED_GET && target != null)) {
            for (int end = now + step.amount(); now < end && (step.kind() == Kind.SLEEP || !target.done); ) {
                now++;
                runAllThatIsDue();
            }
            return step.kind() == Kind.SLEEP ? "returns" : resultOf(target);
        }
        String outcome = target == null ? "finds no task" : cancel(target, step.kind() == Kind.INTERRUPT);
        runAllThatIsDue();
        return outcome;
    }

    private void runAllThatIsDue() {
        while (true) {
            for (Actor waiter : List.copyOf(waitingForOthers)) {
                if (waiter.awaited.done) {
                    waitingForOthers.remove(waiter);
                    wake(waiter);
                }
            }
            Optional<Actor> next = actors.stream()
                    .filter(actor -> actor.due <= now)
                    .min(Comparator.<Actor>comparingInt(actor -> actor.due).thenComparingInt(actor -> actor.order));
            if (next.isEmpty()) {
                return;
            }
            takeTurn(next.get());
        }
    }

    private void takeTurn(Actor actor) {
        List<Step> steps = actor.task.steps();
        actor.due = NEVER;
        waitingForOthers.remove(actor);
        log(actor.name, actor.at < 0 ? "begins" : steps.get(actor.at).kind() + " " + endWait(actor));
        for (actor.at++; actor.at < steps.size(); actor.at++) {
            Optional<String> outcome = perform(actor, steps.get(actor.at));
            if (outcome.isEmpty()) {
                return;
            }
            log(actor.name, steps.get(actor.at).kind() + " " + outcome.get());
        }
        actor.at = -1;
        actor.done |= actor.task.repeat() == Repeat.NEVER;
        if (!actor.done) {
            actor.startDue = (actor.task.repeat() == Repeat.AT_FIXED_RATE ? actor.startDue : now) + actor.task.period();
            actor.due = actor.startDue;
            actor.order = actor.startOrder;
        }
    }

    /** Returns nothing if the step has to wait. */
    private Optional<String> perform(Actor actor, Step step) {
        Actor target = known.get(step.task());
        if (step.kind() == Kind.SCHEDULE) {
            known.put(step.task(), schedule(step));
            return Optional.of("returns");
        }
        if (target == null && step.kind() != Kind.SLEEP) {
            return Optional.of("finds no task");
        }
        if (step.kind() == Kind.CANCEL || step.kind() == Kind.INTERRUPT) {
            return Optional.of(cancel(target, step.kind() == Kind.INTERRUPT));
        }
        actor.awaited = step.kind() == Kind.SLEEP ? null : target;
        if (actor.interrupted || (actor.awaited != null && target.done)) {
            return Optional.of(endWait(actor));
        }
        actor.due = step.kind() == Kind.GET ? NEVER : now + step.amount();
        actor.order = orders++ + (step.kind() == Kind.SLEEP ? 0 : TIMEOUTS_COME_LAST);
        if (actor.awaited != null) {
            waitingForOthers.add(actor);
        }
        return Optional.empty();
    }

    private static String endWait(Actor actor) {
        if (actor.interrupted && (actor.awaited == null || !actor.awaited.done)) {
            actor.interrupted = false;
            return "InterruptedException";
        }
        return actor.awaited == null ? "returns" : resultOf(actor.awaited);
    }

    private static String resultOf(Actor target) {
        if (!target.done) {
            return "TimeoutException";
        }
        return target.cancelled ? "CancellationException" : "returns";
    }

    private Actor schedule(Step step) {
        Actor actor = new Actor();
        actor.name = "task " + step.task();
        actor.task = program.tasks().get(step.task());
        actor.startDue = now + step.amount();
        actor.startOrder = orders++;
        actor.due = actor.startDue;
        actor.order = actor.startOrder;
        actors.add(actor);
        return actor;
    }

    private String cancel(Actor target, boolean interrupt) {
        if (target.done) {
            return "false";
        }
        target.done = true;
        target.cancelled = true;
        if (target.at < 0) {
            target.due = NEVER;
        } else if (interrupt) {
            target.interrupted = true;
            if (target.task.steps().get(target.at).kind() != Kind.INTERRUPT) {
                wake(target);
            }
        }
        return "true";
    }

    private void wake(Actor actor) {
        if (actor.due > now || actor.order >= TIMEOUTS_COME_LAST) {
            actor.due = now;
            actor.order = orders++;
        }
    }

    private void log(String who, String what) {
        trace.add(now + ": " + who + " " + what);
    }
}
