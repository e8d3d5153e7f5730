package dev.belljar.leaks.internal;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.report.BuildConsole;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.IsolatedTests;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ScopeLocal;
import dev.belljar.internal.text.Listing;
import dev.belljar.internal.text.Text;
import dev.belljar.leaks.DetectLeaks;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/**
 * Fails tests that leak. It must read the state before any other feature changes it, whatever the order of registration, so it
 * acts when a scope opens. As an extension it only sees to it that scopes do open.
 */
public final class LeakExtension extends FeatureExtension {

    private static final ScopeLocal<Node> NODE = new ScopeLocal<>();

    static {
        Scope.whenOpened(LeakExtension::watch);
    }

    public LeakExtension() {
        super(scope -> ignoresAt(scope));
    }

    private static void watch(Scope scope) {
        if (scope.kind() == Scope.Kind.TEMPLATE) {
            return;
        }
        Optional<Ignores> ignores;
        try {
            ignores = ignoresAt(scope);
        } catch (ExtensionConfigurationException reportedWhenTheFeatureStarts) {
            return;
        }
        ignores.ifPresent(each -> watch(scope, each));
    }

    private static void watch(Scope scope, Ignores ignores) {
        // What a static initialiser leaves is the class's, not its first test's.
        scope.initialiseTestClass();
        Detection detection = scope.run()
                .shared(
                        Detection.class,
                        settings -> new Detection(settings, scope.run().build()));
        Ledger ledger = detection.ledger;
        Node node =
                new Node(NODE.nearest(scope.parent()), scope.kind() != Scope.Kind.CLASS, new OfScope(scope, ignores));
        NODE.set(scope, node);
        ledger.started(node);
        scope.onEnd(() -> failIfAny(scope, ledger.finished(node), detection));
    }

    /** Returns what to ignore, or nothing if the scope is not to be watched. */
    private static Optional<Ignores> ignoresAt(Scope scope) {
        Settings settings = scope.run().settings();
        boolean everywhere = LeakMode.from(settings) == LeakMode.FAIL && LeakMode.isAutoDetected(settings);
        return everywhere || scope.annotations().has(DetectLeaks.class)
                ? Optional.of(scope.run().shared(Ignores.class, Ignores::from).at(scope.annotations()))
                : Optional.empty();
    }

    private static void failIfAny(Scope scope, List<Leak> found, Detection detection) throws Throwable {
        BuildRun build = scope.run().build();
        List<Leak> earlier = FailedLeaks.of(build).ofEarlierExecution(scope);
        List<Leak> leaks = found.isEmpty() ? earlier : found;
        if (leaks.isEmpty()) {
            return;
        }
        FailedLeaks.of(build).add(scope, leaks);
        if (!earlier.isEmpty() && scope.kind() == Scope.Kind.CLASS) {
            detection.failedAgain.add(scope.context().getRequiredTestClass().getName());
        }
        if (!scope.annotations().has(DetectLeaks.class)) {
            scope.note().replayWith(LeakMode.SETTING, "fail");
            scope.note().replayWith(Settings.AUTO_DETECTION, "true");
        }
        StringJoiner text = new StringJoiner("\n");
        Leak.byHeading(Pool.merge(leaks))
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

    private record OfScope(Scope scope, Ignores ignores) implements Node.Description {

        @Override
        public String name() {
            TestIdentity test = TestIdentity.of(scope.context());
            String folder = test.testClass().getPackageName();
            return (folder.isEmpty() ? "" : folder + ".") + test.shortName();
        }

        @Override
        public boolean cleansUp() {
            return scope.kind() == Scope.Kind.CLASS ? cleansUp(scope.context()) : scope.kind() == Scope.Kind.TEST;
        }

        @Override
        public boolean liesInUnheardCleanUp() {
            return Stream.iterate(
                            scope.context().getParent(),
                            Optional::isPresent,
                            each -> each.flatMap(ExtensionContext::getParent))
                    .map(Optional::orElseThrow)
                    .anyMatch(outer -> outer.getTestClass().isPresent() && cleansUp(outer));
        }

        private static boolean cleansUp(ExtensionContext ofClass) {
            Class<?> type = ofClass.getRequiredTestClass();
            return ClassLevelCode.isDeclaredBy(type)
                    || ofClass.getTestInstanceLifecycle().equals(Optional.of(TestInstance.Lifecycle.PER_CLASS))
                    || AnnotationSupport.findAnnotatedFields(type, AutoClose.class).stream()
                            .anyMatch(ModifierSupport::isStatic);
        }

        @Override
        public boolean runsAlone() {
            return IsolatedTests.include(scope);
        }
    }

    /** One run's ledger. What it cannot blame on a test is printed at the end, unless the listener reports it. */
    private static final class Detection implements AutoCloseable {
        final Ledger ledger;
        final Set<String> failedAgain = new ConcurrentSkipListSet<>();
        private final BuildConsole console;
        private final boolean listenerReports;

        Detection(Settings settings, BuildRun build) {
            console = build.console();
            ledger = new Ledger(Ledger.Source.EXTENSION, settings, build.tool());
            listenerReports = LeakMode.from(settings) != LeakMode.OFF;
        }

        @Override
        public void close() {
            List<Leak> leaks = ledger.close();
            if (!leaks.isEmpty() && !listenerReports) {
                console.print(Summary.of(Pool.merge(leaks)));
            }
            // Surefire 3.5.5 and 3.5.6 call a failed class flaky if any of its tests has passed, but never an engine.
            if (!failedAgain.isEmpty()) {
                throw new AssertionError("A rerun does not excuse what these classes left changed in the JVM: "
                        + Listing.of(failedAgain, Text::escape) + ". Their own failures list it.");
            }
        }
    }
}
