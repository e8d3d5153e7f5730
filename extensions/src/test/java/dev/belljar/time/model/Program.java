package dev.belljar.time.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Tasks that sleep, schedule, cancel and wait for each other, and a test that does the same. Each task is started by at most one step,
 * but any step may refer to any task.
 */
record Program(List<Task> tasks, List<Step> test) {

    enum Kind {
        SLEEP,
        SCHEDULE,
        CANCEL,
        INTERRUPT,
        GET,
        TIMED_GET
    }

    enum Repeat {
        NEVER,
        AT_FIXED_RATE,
        WITH_FIXED_DELAY
    }

    /** The amount is a delay, a timeout or the length of a sleep. */
    record Step(Kind kind, int task, int amount) {}

    record Task(List<Step> steps, Repeat repeat, int period) {}

    /** Amounts are small, so that much falls due at the same moment. */
    static Program random(long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(2, 16);
        List<Step> test = steps(random, count, 12);
        // The test would give up where a task only waits.
        test.replaceAll(step -> step.kind() == Kind.GET ? new Step(Kind.SLEEP, 0, step.amount()) : step);
        List<Task> tasks = new ArrayList<>();
        for (int id = 0; id < count; id++) {
            Repeat repeat = random.nextInt(5) == 0 ? Repeat.values()[random.nextInt(1, 3)] : Repeat.NEVER;
            tasks.add(new Task(steps(random, count, random.nextInt(7)), repeat, random.nextInt(1, 8)));
            int parent = random.nextInt(-3, id + 1) - 1;
            List<Step> starter = parent < 0 || tasks.get(parent).repeat() != Repeat.NEVER
                    ? test
                    : tasks.get(parent).steps();
            starter.add(
                    random.nextInt(starter.size() / 2 + 1),
                    new Step(Kind.SCHEDULE, id, Math.max(0, random.nextInt(-3, 5))));
        }
        test.add(new Step(Kind.SLEEP, 0, 30));
        return new Program(tasks, test);
    }

    private static List<Step> steps(Random random, int tasks, int count) {
        List<Kind> kinds = List.of(
                Kind.SLEEP,
                Kind.SLEEP,
                Kind.SLEEP,
                Kind.SLEEP,
                Kind.GET,
                Kind.GET,
                Kind.TIMED_GET,
                Kind.TIMED_GET,
                Kind.CANCEL,
                Kind.INTERRUPT);
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            steps.add(new Step(kinds.get(random.nextInt(kinds.size())), random.nextInt(tasks), random.nextInt(6)));
        }
        return steps;
    }
}
