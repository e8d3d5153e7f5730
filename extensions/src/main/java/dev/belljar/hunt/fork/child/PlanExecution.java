package dev.belljar.hunt.fork.child;

import dev.belljar.hunt.fork.child.overlap.Overlap;
import dev.belljar.hunt.fork.child.threads.TimingWatch;
import dev.belljar.hunt.fork.sequence.SequenceEngine;
import dev.belljar.hunt.model.state.PlannedHold;
import dev.belljar.internal.platform.PrivateNames;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the experiments of a plan in this JVM. */
public final class PlanExecution {

    /** Tests may keep reloaded classes and their threads alive, so a fork leaves the rest to the next before it runs out. */
    private static final long MOST_CLASS_BYTES = 512L << 20;

    private static final int MOST_THREADS = 500;

    private final ForkPlan plan;
    private final Optional<ForkAgent> agent;
    private final EventOutput out;
    private final SequenceEngine engine;

    public PlanExecution(ForkPlan plan, Optional<ForkAgent> agent, OutputStream out) {
        this.plan = plan;
        this.agent = agent;
        this.out = new EventOutput(out);
        this.engine = new SequenceEngine(
                plan.runs().stream().anyMatch(run -> run.hold().isPresent())
                        ? Overlap.withParallelExecution(plan.settings())
                        : plan.settings());
    }

    public void run() throws IOException {
        LauncherSession session =
                LauncherFactory.openSession(engine.launcherConfig().build());
        try {

            for (ForkPlan.Run run : plan.runs()) {
                if (plan.reloads()) {
                    ReloadingClassLoader.runReloaded(
                            () -> run(run, session.getLauncher()),
                            plan.project().paths());
                    agent.ifPresent(ForkAgent::setFilesBack);
                } else {
                    run(run, session.getLauncher());
                }
                if (plan.reloads() && isWornOut()) {
                    break;
                }
            }
        } finally {
            close(session);
        }
        out.send("complete");
    }

    /** What extensions keep for the whole session is closed now, and may fail a build. */
    private void close(LauncherSession session) {
        try {
            session.close();
        } catch (Throwable failure) {
            out.send("engine-failed", EventWriter.describe(failure));
        }
    }

    private void run(ForkPlan.Run run, Launcher launcher) {
        long start = System.nanoTime();
        out.send("run");
        ClassLoader current = Thread.currentThread().getContextClassLoader();
        Predicate<ClassLoader> isCurrent = loader -> !plan.reloads()
                || Stream.iterate(loader, Objects::nonNull, ClassLoader::getParent)
                        .anyMatch(current::equals);
        try (StateWatch state = agent.flatMap(each -> each.watch(run.probeOfState(), isCurrent))
                        .orElse(null);
                TimingWatch threads =
                        agent.flatMap(each -> each.watchThreads(run)).orElse(null)) {
            engine.run(run.batches(), launcher, listenerFor(run, state, threads));
        }
        out.send("ran", System.nanoTime() - start);
    }

    private TestExecutionListener listenerFor(
            ForkPlan.Run run, @Nullable StateWatch state, @Nullable TimingWatch threads) {
        Optional<PlannedHold> hold = run.hold();
        if (state != null && hold.isPresent()) {
            return new Overlap(
                    run.batches(),
                    hold.get(),
                    state.uses(),
                    new EventWriter(out, run, plan.keepsFailures(), null),
                    out::add,
                    () -> out.send("alive"));
        }
        EventWriter writer = new EventWriter(out, run, plan.keepsFailures(), state);
        return threads == null ? writer : new ThreadEvents(writer, out, run.batches(), threads);
    }

    private static boolean isWornOut() {
        Runtime runtime = Runtime.getRuntime();
        if (isFull(runtime)) {
            System.gc();
        }
        return isFull(runtime) || Thread.activeCount() > MOST_THREADS;
    }

    private static boolean isFull(Runtime runtime) {
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage usage = pool.getName().equals(PrivateNames.CLASS_MEMORY_POOL) ? pool.getUsage() : null;
            if (usage != null && usage.getUsed() > (usage.getMax() < 0 ? MOST_CLASS_BYTES : usage.getMax() / 2)) {
                return true;
            }
        }
        return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 4 * 3;
    }
}
