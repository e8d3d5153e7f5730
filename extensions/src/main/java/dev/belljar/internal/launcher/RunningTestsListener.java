package dev.belljar.internal.launcher;

import dev.belljar.internal.config.DeterministicSetting;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.RunningTest;
import dev.belljar.internal.running.RunningTests;
import dev.belljar.internal.running.TestSources;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.ThreadOwner;
import dev.belljar.internal.text.Names;
import java.lang.reflect.AnnotatedElement;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;

/** Tells {@link RunningTests} of the tests that do not use Belljar, since those can disturb the ones that do. */
final class RunningTestsListener implements TestExecutionListener {

    private final RunningTests running;
    private final Map<TestIdentifier, RunningTest> announced = new ConcurrentHashMap<>();

    RunningTestsListener(BuildRun build) {
        running = RunningTests.of(build);
    }

    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
        Settings settings = new Settings(plan.getConfigurationParameters()::get);
        if (DeterministicSetting.request(settings).isPresent()
                || plan.countTestIdentifiers(RunningTestsListener::usesBelljar) > 0) {
            running.need(settings);
        }
    }

    @Override
    public void executionStarted(TestIdentifier identifier) {
        if (!running.isNeeded() || isAnnouncedByItsScope(identifier)) {
            return;
        }
        String id = identifier.getUniqueId();
        if (!identifier.getUniqueIdObject().getLastSegment().getType().equals(PrivateNames.ENGINE_SEGMENT)
                && running.find(id) == null) {
            RunningTest parent = running.find(identifier.getParentId().orElse(null));
            announced.put(identifier, running.start(id, parent, identifier.isTest(), () -> nameOf(identifier)));
        }
    }

    @Override
    public void executionFinished(TestIdentifier identifier, TestExecutionResult result) {
        RunningTest test = announced.isEmpty() ? null : announced.remove(identifier);
        if (test != null) {
            running.finish(test);
        }
    }

    /** Such a test has no ID among the running ones, but its scope has just opened on this thread. */
    private boolean isAnnouncedByItsScope(TestIdentifier identifier) {
        Scope scope = ThreadOwner.lastBound();
        return scope != null
                && scope.kind() == Scope.Kind.TEST
                && scope.isOpen()
                && scope.run().running() == running
                && identifier.getSource().orElse(null) instanceof MethodSource source
                && !scope.isContainer()
                && source.getClassName()
                        .equals(scope.context().getRequiredTestClass().getName())
                && source.getMethodName()
                        .equals(scope.context().getRequiredTestMethod().getName())
                && identifier.getDisplayName().equals(scope.context().getDisplayName());
    }

    private static String nameOf(TestIdentifier identifier) {
        return TestSources.nameOf(identifier, Names::withoutPackage).orElseGet(identifier::getDisplayName);
    }

    private static boolean usesBelljar(TestIdentifier identifier) {
        try {
            return identifier.getSource().orElse(null) instanceof ClassSource source
                    && (hasExtension(source.getJavaClass()) || hasMethodWithExtension(source.getJavaClass()));
        } catch (JUnitException | LinkageError cannotBeLoadedByName) {
            return false;
        }
    }

    private static boolean hasMethodWithExtension(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null && each != Object.class, Class::getSuperclass)
                .flatMap(each -> Stream.of(each.getDeclaredMethods()))
                .anyMatch(RunningTestsListener::hasExtension);
    }

    private static boolean hasExtension(AnnotatedElement element) {
        return AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class).stream()
                .flatMap(extendWith -> Stream.of(extendWith.value()))
                .anyMatch(extension -> extension.getName().startsWith("dev.belljar."));
    }
}
