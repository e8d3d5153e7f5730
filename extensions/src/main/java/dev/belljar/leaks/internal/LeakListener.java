package dev.belljar.leaks.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.leaks.internal.startup.ContextProbe;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/**
 * Finds the leaks of any engine's tests. It does nothing unless asked, and gives up rather than break a run. It needs no Jupiter,
 * and nothing that JUnit Platform 1.8 lacks.
 */
final class LeakListener implements TestExecutionListener {

    private record Watching(ChangeTracker tracker, IgnoreRules ignores, LeakReport report, boolean parallel) {}

    /** A class with a cached context has a probe, which the tests inside it share. */
    private record Running(
            TrackedTest test, long startNanos, @Nullable ContextProbe probe, boolean ownsProbe) {}

    private final BuildRun run;
    private final Map<String, Running> running = new ConcurrentHashMap<>();
    private final Set<String> startedEarly = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Watching watching;
    private volatile @Nullable LeakReport report;

    LeakListener(BuildRun run) {
        this.run = run;
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        guarded(() -> {
            Settings settings = new Settings(plan.getConfigurationParameters()::get);
            if (LeakMode.from(settings) != LeakMode.OFF) {
                IgnoreRules ignores = IgnoreRules.from(settings);
                LeakReport ofRun = run.shared(LeakReport.class, () -> new LeakReport(run, settings));
                report = ofRun;
                watching = new Watching(
                        new ChangeTracker(ChangeTracker.Source.LISTENER, settings, run),
                        ignores,
                        ofRun,
                        settings.anyEngineParallel());
                run.beforeFeaturesStart(this::featuresStart);
            }
        });
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        Watching active = watching;
        if (active != null) {
            guarded(() -> start(identifier, active));
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        Watching active = watching;
        if (active != null) {
            guarded(() -> finish(identifier, active, true));
        }
    }

    /** Jupiter constructs an instance even for a disabled test. */
    @Override
    public void executionSkipped(TestIdentifier identifier, String reason) {
        Watching active = watching;
        if (active != null) {
            guarded(() -> {
                start(identifier, active);
                finish(identifier, active, false);
            });
        }
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
        Watching active = watching;
        watching = null;
        if (active != null) {
            guarded(() -> active.report().add(active.tracker().close()));
        }
    }

    void report() {
        LeakReport finished = report;
        if (finished != null) {
            finished.publish();
        }
    }

    /** What features set for a test would hide what its class has set, and undoing it would look like a change. */
    private void featuresStart(String id) {
        Watching active = watching;
        if (active != null && !running.containsKey(id) && startedEarly.add(id)) {
            guarded(active.tracker()::catchUp);
        }
    }

    private void start(TestIdentifier identifier, Watching active) {
        UniqueId id = identifier.getUniqueIdObject();
        if (id.getSegments().size() == 1) {
            // Other listeners have prepared their reports by now, or written those of the last engine.
            active.tracker().catchUp();
        } else if (!typeOf(id).equals(PrivateNames.ENGINE_SEGMENT)
                && !id.getSegments().get(0).getValue().equals("belljar-hunt")) {
            Running outer = parentOf(identifier);
            TrackedTest parent = outer == null ? null : outer.test();
            ContextProbe outerProbe = outer == null ? null : outer.probe();
            PlannedTest planned = new PlannedTest(identifier, parent, active.ignores());
            TrackedTest test = new TrackedTest(parent, identifier.isTest(), planned);
            if (outerProbe != null && identifier.isTest()) {
                outerProbe.testStarted();
            }
            if (startedEarly.remove(identifier.getUniqueId())) {
                active.tracker().startedEarlier(test);
            } else {
                active.tracker().started(test);
            }
            ContextProbe own = planned.classWithContext()
                    .filter(any -> outerProbe == null || active.parallel())
                    .map(type -> ContextProbe.install(active.tracker().contexts, type, active.parallel()))
                    .orElse(null);
            running.put(
                    identifier.getUniqueId(),
                    new Running(test, System.nanoTime(), own != null ? own : outerProbe, own != null));
        }
    }

    private void finish(TestIdentifier identifier, Watching active, boolean ran) {
        UniqueId id = identifier.getUniqueIdObject();
        Running finished = running.remove(identifier.getUniqueId());
        if (finished == null) {
            return;
        }
        long nanos = System.nanoTime() - finished.startNanos();
        TrackedTest test = finished.test();
        ContextProbe probe = finished.probe();
        if (probe != null && finished.ownsProbe()) {
            probe.remove();
        } else if (probe != null) {
            probe.testFinished();
        }
        LeakReport into = active.report();
        into.add(active.tracker().finished(test));
        if (test.isTest()) {
            into.tests.offer(nanos, test.description::name);
        } else if (PrivateNames.CLASS_SEGMENTS.contains(typeOf(id)) || test.parent == null) {
            into.classes.offer(nanos, test.description::name);
        }
        if (test.parent == null || !test.isTest()) {
            into.ran(test.description.name());
        }
        if (ran && test.isTest()) {
            into.watchedTest();
        }
    }

    /** In a suite, an engine lies between the suite and its classes. */
    private @Nullable Running parentOf(TestIdentifier identifier) {
        return identifier
                .getParentId()
                .map(id -> running.containsKey(id) ? id : id.substring(0, Math.max(0, id.lastIndexOf("/["))))
                .map(running::get)
                .orElse(null);
    }

    private static String typeOf(UniqueId id) {
        return id.getLastSegment().getType();
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | LinkageError e) {
            watching = null;
            report = null;
            run.console()
                    .warn("Belljar's leak detection is off. " + (e instanceof JUnitException ? e.getMessage() : e));
        }
    }
}
