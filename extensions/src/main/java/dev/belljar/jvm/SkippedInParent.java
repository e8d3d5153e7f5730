package dev.belljar.jvm;

import dev.belljar.internal.ClassLevelCode;
import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.EngineRun;
import dev.belljar.internal.scope.Scopes;
import dev.belljar.internal.text.Text;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.condition.DisabledIf;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Warns of a test that the build's JVM skips and its child might have run. A skipped test fails no build, so nobody would notice. */
final class SkippedInParent {

    private SkippedInParent() {}

    static void warnIfChildMightDiffer(ExtensionContext test) {
        Method method = test.getRequiredTestMethod();
        // The test's own scope has closed by now.
        AnnotationLookup ofClass = Scopes.annotationsOf(test.getParent().orElseThrow());
        boolean missesSetUp = ofClass.has(InOwnJvm.class)
                && (AnnotationSupport.isAnnotated(method, EnabledIf.class)
                        || AnnotationSupport.isAnnotated(method, DisabledIf.class))
                && ClassLevelCode.isDeclaredBy(test.getRequiredTestClass());
        BuildRun build = EngineRun.startIfAbsent(test).build();
        if (!build.isChild()
                && !AnnotationSupport.isAnnotated(method, Disabled.class)
                && (missesSetUp || asksForDeclaredVariable(method, ofClass.at(method)))) {
            build.console()
                    .warn(Text.escape(TestIdentity.of(test).shortName())
                            + " was skipped by a condition in the build's JVM, which has neither the variables of its child JVM nor what"
                            + " @BeforeAll does there. If the condition needs those, use an assumption in its place.");
        }
    }

    private static boolean asksForDeclaredVariable(Method method, AnnotationLookup annotations) {
        Set<String> declared = new HashSet<>();
        annotations.all(WithEnvironment.class).forEach(set -> declared.add(set.key()));
        annotations.all(WithoutEnvironment.class).forEach(clear -> Collections.addAll(declared, clear.value()));
        return Stream.concat(
                        AnnotationSupport.findRepeatableAnnotations(method, EnabledIfEnvironmentVariable.class).stream()
                                .map(EnabledIfEnvironmentVariable::named),
                        AnnotationSupport.findRepeatableAnnotations(method, DisabledIfEnvironmentVariable.class)
                                .stream()
                                .map(DisabledIfEnvironmentVariable::named))
                .anyMatch(declared::contains);
    }
}
