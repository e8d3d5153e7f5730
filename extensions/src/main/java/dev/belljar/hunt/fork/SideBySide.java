package dev.belljar.hunt.fork;

import dev.belljar.hunt.model.Experiment;
import dev.belljar.hunt.model.ExperimentRunner.OutOfTime;
import dev.belljar.hunt.model.ForkRun;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** Runs the work of several forks at a time, and returns their runs in order. */
final class SideBySide {

    private SideBySide() {}

    static List<ForkRun> run(
            List<List<Experiment>> shares, IntSupplier atOnce, Function<List<Experiment>, List<ForkRun>> work) {
        List<ForkRun> runs = new ArrayList<>();
        for (int from = 0, to; from < shares.size(); from = to) {
            to = Math.min(shares.size(), from + atOnce.getAsInt());
            List<CompletableFuture<List<ForkRun>>> futures = shares.subList(from, to).stream()
                    .map(share -> CompletableFuture.supplyAsync(
                            () -> work.apply(share), task -> new Thread(task, "belljar-hunt").start()))
                    .toList();
            await(futures, runs);
        }
        return runs;
    }

    /** Adds what the forks give. When time runs out all of them end, so it waits for the others' last results. */
    private static void await(List<CompletableFuture<List<ForkRun>>> futures, List<ForkRun> runs) {
        boolean outOfTime = false;
        for (CompletableFuture<List<ForkRun>> future : futures) {
            try {
                runs.addAll(future.get());
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof OutOfTime end)) {
                    throw e.getCause() instanceof RuntimeException cause
                            ? cause
                            : new IllegalStateException(e.getCause());
                }
                runs.addAll(end.undelivered());
                outOfTime = true;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                outOfTime = true;
            }
        }
        if (outOfTime) {
            throw new OutOfTime(runs.stream().filter(run -> !run.reloaded()).toList());
        }
    }
}
