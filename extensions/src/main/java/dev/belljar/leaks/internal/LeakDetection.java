package dev.belljar.leaks.internal;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.scope.ScopeObserver;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Fails the tests of one engine run that leak. It must read the state before any feature changes it, so it acts as a scope opens. */
public final class LeakDetection implements ScopeObserver {

    private static final ScopeLocal<TrackedTest> TRACKED = new ScopeLocal<>();

    public LeakDetection() {}

    @Override
    public void opened(Scope scope) {
        watchOnce(scope);
    }

    /** Throws what is wrong with the scope's settings. */
    static void start(Scope scope) {
        ExtensionConfigurationException problem = watchOnce(scope).problem;
        if (problem != null) {
            throw problem;
        }
    }

    private static Attempt watchOnce(Scope scope) {
        Attempt attempt = new Attempt();
        if (scope.claim(Attempt.class, attempt) instanceof Attempt earlier) {
            return earlier;
        }
        try {
            ignoresAt(scope)
                    .filter(any -> scope.kind() != Scope.Kind.TEMPLATE)
                    .ifPresent(ignores -> track(scope, ignores));
        } catch (ExtensionConfigurationException problem) {
            attempt.problem = problem;
        }
        return attempt;
    }

    /** Returns what to ignore, or nothing if the scope is not to be watched. */
    private static Optional<IgnoreRules> ignoresAt(Scope scope) {
        Settings settings = scope.run().settings();
        boolean everywhere = LeakMode.from(settings) == LeakMode.FAIL && LeakMode.isAutoDetected(settings);
        return everywhere || scope.annotations().has(AsksForLeakDetection.class)
                ? Optional.of(
                        scope.run().shared(IgnoreRules.class, IgnoreRules::from).at(scope.annotations()))
                : Optional.empty();
    }

    private static void track(Scope scope, IgnoreRules ignores) {
        // What a static initialiser leaves is the class's, not its first test's.
        ClassLevelCode.runStaticInitialiser(scope);
        OfRun run = scope.run()
                .shared(OfRun.class, settings -> new OfRun(settings, scope.run().build()));
        TrackedTest test = new TrackedTest(
                TRACKED.nearest(scope.parent()), scope.kind() != Scope.Kind.CLASS, new ScopedTest(scope, ignores));
        TRACKED.set(scope, test);
        run.tracker.started(test);
        scope.onEnd(() -> failIfAny(scope, withoutStartUp(run.tracker.finished(test)), run));
    }

    private static void failIfAny(Scope scope, List<Leak> found, OfRun run) throws Throwable {
        BuildRun build = scope.run().build();
        List<Leak> earlier = FailedLeaks.of(build).ofEarlierExecution(scope);
        List<Leak> leaks = found.isEmpty() ? earlier : found;
        if (leaks.isEmpty()) {
            return;
        }
        FailedLeaks.of(build).add(scope, leaks);
        if (!earlier.isEmpty() && scope.kind() == Scope.Kind.CLASS) {
            run.failedAgain.add(scope.context().getRequiredTestClass().getName());
        }
        if (!scope.annotations().has(AsksForLeakDetection.class)) {
            scope.note().replayWith(LeakMode.SETTING, "fail");
            scope.note().replayWith(Settings.AUTO_DETECTION, "true");
        }
        StringJoiner text = new StringJoiner("\n");
        Leak.byHeading(Leak.mergePools(leaks))
                .forEach((heading, own) -> text.add(heading + " left the JVM changed:" + Leak.describe(own, "  ")));
        if (found.isEmpty()) {
            text.add("That was in its first run. This rerun began with the change in place, so it proves nothing.");
        }
        text.add("If that is meant, list it as in @DetectLeaks(ignore = "
                + Text.quote(leaks.get(0).ignoreRule()) + ").");
        String title = "It left the JVM changed: "
                + Listing.of(leaks.stream().map(Leak::ignoreRule).distinct().toList(), Text::escape);
        throw build.console().shown(title, new AssertionError(text.toString()));
    }

    private static List<Leak> withoutStartUp(List<Leak> changes) {
        return changes.stream().filter(change -> !change.startUp()).toList();
    }

    /** Shows that a scope has been looked at, and keeps what was wrong with its settings. */
    private static final class Attempt {
        @Nullable
        ExtensionConfigurationException problem;
    }

    /** One run's tracker. What it cannot blame on a test is printed at the end, unless the listener reports it. */
    private static final class OfRun implements AutoCloseable {
        final ChangeTracker tracker;
        final Set<String> failedAgain = new ConcurrentSkipListSet<>();
        private final BuildConsole console;
        private final boolean listenerReports;

        OfRun(Settings settings, BuildRun build) {
            console = build.console();
            tracker = new ChangeTracker(ChangeTracker.Source.EXTENSION, settings, build);
            listenerReports = LeakMode.from(settings) != LeakMode.OFF;
        }

        @Override
        public void close() {
            List<Leak> leaks = withoutStartUp(tracker.close());
            if (!leaks.isEmpty() && !listenerReports) {
                console.print(LeakSummary.of(Leak.mergePools(leaks)));
            }
            // Surefire 3.5.5 and 3.5.6 call a failed class flaky if any of its tests has passed, but never an engine.
            if (!failedAgain.isEmpty()) {
                throw new AssertionError("A rerun does not excuse what these classes left changed in the JVM: "
                        + Listing.of(failedAgain, Text::escape) + ". Their own failures list it.");
            }
        }
    }
}
