package dev.belljar.leaks.internal;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.Scope;
import dev.belljar.internal.Settings;
import dev.belljar.internal.Slot;
import dev.belljar.internal.TestIdentity;
import dev.belljar.internal.Text;
import dev.belljar.leaks.DetectLeaks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ModifierSupport;

/**
 * Fails tests that leak. It must read the state before any other feature changes it, whatever the order of registration, so it
 * acts when a scope opens. As an extension it only sees to it that scopes do open.
 */
public final class LeakExtension extends FeatureExtension {

    private static final Slot<Node> NODE = new Slot<>();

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
        Ledger ledger = scope.run().shared(Detection.class, Detection::new).ledger;
        Node node =
                new Node(NODE.nearest(scope.parent()), scope.kind() != Scope.Kind.CLASS, new OfScope(scope, ignores));
        NODE.set(scope, node);
        ledger.started(node);
        scope.onEnd(() -> failIfAny(ledger.finished(node)));
    }

    /** Returns what to ignore, or nothing if the scope is not to be watched. */
    private static Optional<Ignores> ignoresAt(Scope scope) {
        Settings settings = scope.run().settings();
        boolean everywhere = LeakMode.from(settings) == LeakMode.FAIL && LeakMode.isAutoDetected(settings);
        return everywhere || scope.site().has(DetectLeaks.class)
                ? Optional.of(scope.run().shared(Ignores.class, Ignores::from).at(scope.site()))
                : Optional.empty();
    }

    private static void failIfAny(List<Leak> leaks) {
        if (!leaks.isEmpty()) {
            throw new AssertionError(leaks.stream()
                            .collect(Collectors.groupingBy(Leak::heading, LinkedHashMap::new, Collectors.toList()))
                            .entrySet()
                            .stream()
                            .map(each ->
                                    each.getKey() + " left the JVM changed:" + Leak.describe(each.getValue(), "  "))
                            .collect(Collectors.joining("\n"))
                    + "\nIf that is meant, list it as in @DetectLeaks(ignore = "
                    + Text.quote(leaks.get(0).kind() + ":" + leaks.get(0).name()) + ").");
        }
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
            return TestIdentity.of(scope.context()).classes().stream()
                            .anyMatch(type -> AnnotationSupport.isAnnotated(type, Isolated.class))
                    || AnnotationSupport.isAnnotated(scope.context().getTestMethod(), Isolated.class);
        }
    }

    /** One run's ledger. What it cannot blame on a test is printed at the end, unless the listener reports it. */
    private static final class Detection implements AutoCloseable {
        final Ledger ledger;
        private final boolean listenerReports;

        Detection(Settings settings) {
            ledger = new Ledger(Ledger.Source.EXTENSION, settings.parallel());
            listenerReports = LeakMode.from(settings) != LeakMode.OFF;
        }

        @Override
        public void close() {
            List<Leak> leaks = ledger.close();
            if (!leaks.isEmpty() && !listenerReports) {
                System.out.println(Summary.of(leaks));
            }
        }
    }
}
