package dev.belljar.leaks.internal;

import dev.belljar.internal.Reports;
import dev.belljar.internal.Settings;
import dev.belljar.internal.SharedHook;
import dev.belljar.internal.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Reports the leaks of any engine's tests. It does nothing unless asked, and gives up rather than break a run. */
final class LeakListener implements TestExecutionListener {

    private record Running(Node node, long startNanos) {}

    private final long startMillis = System.currentTimeMillis();

    private final Map<UniqueId, Running> running = new ConcurrentHashMap<>();
    private final List<Leak> leaks = Collections.synchronizedList(new ArrayList<>());
    private final Set<String> classesRun = ConcurrentHashMap.newKeySet();
    private final Slowest tests = new Slowest();
    private final Slowest classes = new Slowest();
    private volatile @Nullable Ledger ledger;
    private volatile Ignores ignores = new Ignores(List.of());
    private @Nullable Path folder;

    /** Taken before the tests run, because one may leave {@code System.out} replaced. */
    private @Nullable PrintStream out;

    private String hint = "";

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        out = out == null ? SharedHook.behind(System.out) : out;
        guarded(() -> {
            Settings settings = new Settings(plan.getConfigurationParameters()::get);
            LeakMode mode = LeakMode.from(settings);
            if (mode == LeakMode.OFF) {
                return;
            }
            if (mode == LeakMode.FAIL && !LeakMode.isAutoDetected(settings)) {
                hint = "\nbelljar.leaks=fail has only reported. To fail tests, also set " + LeakMode.AUTO_DETECTION
                        + "=true.";
            }
            ignores = Ignores.from(settings);
            folder = Reports.folder(settings);
            ledger = new Ledger(
                    Ledger.Source.LISTENER,
                    settings.parallel() || settings.isOn("junit.vintage.execution.parallel.enabled"));
        });
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Ledger active = ledger;
        if (active != null && !typeOf(identifier).equals("engine")) {
            guarded(() -> {
                // In a suite, an engine lies between the suite and its classes.
                Node parent = identifier
                        .getParentIdObject()
                        .map(id ->
                                id.getSegments().size() > 1 && !running.containsKey(id) ? id.removeLastSegment() : id)
                        .map(running::get)
                        .map(Running::node)
                        .orElse(null);
                Node node = new Node(parent, identifier.isTest(), new PlannedTest(identifier, parent, ignores));
                active.started(node);
                running.put(identifier.getUniqueIdObject(), new Running(node, System.nanoTime()));
            });
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        Ledger active = ledger;
        Running finished = active == null ? null : running.remove(identifier.getUniqueIdObject());
        if (active != null && finished != null) {
            long nanos = System.nanoTime() - finished.startNanos();
            Node node = finished.node();
            guarded(() -> {
                leaks.addAll(active.finished(node));
                if (node.isTest()) {
                    tests.offer(nanos, node.description::name);
                } else if (Set.of("class", "class-template", "runner").contains(typeOf(identifier))
                        || node.parent == null) {
                    classes.offer(nanos, node.description::name);
                }
                if (node.parent == null || !node.isTest()) {
                    classesRun.add(LeaksFile.classOf(node.description.name()));
                }
            });
        }
    }

    /** Jupiter constructs an instance even for a disabled test. */
    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        executionStarted(identifier);
        executionFinished(identifier, TestExecutionResult.successful());
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        Ledger active = ledger;
        ledger = null;
        if (active != null) {
            guarded(() -> leaks.addAll(active.close()));
        }
    }

    void report() {
        if (folder == null) {
            return;
        }
        String written;
        try {
            written = "Report: " + LeaksFile.write(folder, leaks, classesRun, startMillis);
        } catch (IOException | RuntimeException e) {
            written = "Cannot write the report: " + e + ". Set belljar.reports to a folder that can be written.";
        }
        print(String.join(
                "\n",
                Summary.of(leaks) + hint,
                tests.describe("Slowest tests:"),
                classes.describe("Slowest classes:"),
                Text.escape(written)));
    }

    private static String typeOf(TestIdentifier identifier) {
        return identifier.getUniqueIdObject().getLastSegment().getType();
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            ledger = null;
            folder = null;
            print("Belljar's leak detection is off. "
                    + (e instanceof ExtensionConfigurationException ? e.getMessage() : e));
        }
    }

    private void print(String text) {
        PrintStream stream = Objects.requireNonNullElse(out, System.out);
        text.lines().forEach(stream::println);
        stream.flush();
    }
}
