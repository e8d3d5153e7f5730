package dev.belljar.internal.scope;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.RealTime;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningPlans;
import dev.belljar.internal.running.RunningTests;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/** One execution of the Jupiter engine: its settings, and what features keep for all its tests. */
public final class EngineRun implements ClosedWithContext {

    private static final Namespace NAMESPACE = Namespace.create(EngineRun.class);

    private final BuildRun build;
    private final Settings settings;
    private final RunningTests running;
    private final boolean parallel;
    private final ScopeObservers observers = new ScopeObservers();
    private final Map<Class<?>, Object> shared = new ConcurrentHashMap<>();

    private EngineRun(ExtensionContext root, String firstUser) {
        build = RunningPlans.runOfTest(firstUser);
        build.rememberProperties();
        settings = new Settings(root::getConfigurationParameter);
        parallel = settings.parallel();
        running = RunningTests.of(build);
        running.need(settings);
        if (parallel) {
            shared.put(SharedThreads.class, SharedThreads.watch(running));
        }
    }

    /** Returns the execution that the context belongs to. */
    public static EngineRun startIfAbsent(ExtensionContext context) {
        ExtensionContext root = context.getRoot();
        return root.getStore(NAMESPACE)
                .getOrComputeIfAbsent(
                        EngineRun.class, key -> new EngineRun(root, context.getUniqueId()), EngineRun.class);
    }

    /** Returns the build's run, which outlives this execution if the build runs failed tests again. */
    public BuildRun build() {
        return build;
    }

    public RunningTests running() {
        return running;
    }

    public ScopeObservers observers() {
        return observers;
    }

    public Settings settings() {
        return settings;
    }

    /** Whether tests may run at the same time. */
    public boolean parallel() {
        return parallel;
    }

    /** Returns the system's time, unless a test of Belljar has {@linkplain #shared shared} another first. */
    public RealTime realTime() {
        return shared(RealTime.class, given -> RealTime.SYSTEM);
    }

    /** Returns the run's one instance of a type. If it is {@link AutoCloseable}, it is closed when the run ends. */
    public <T> T shared(Class<T> type, Function<Settings, T> factory) {
        Object value = shared.get(type);
        return type.cast(value != null ? value : shared.computeIfAbsent(type, key -> factory.apply(settings)));
    }

    @Override
    public void close() {
        FailureCollector failures = new FailureCollector();
        for (Object value : shared.values()) {
            if (value instanceof AutoCloseable closeable) {
                failures.attempt(closeable::close);
            }
        }
        failures.rethrow();
    }
}
