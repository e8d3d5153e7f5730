package dev.belljar.testkit.jvm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.belljar.jvm.InOwnJvm;
import dev.belljar.testkit.Printed;
import java.lang.reflect.Method;
import java.util.Optional;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** JUnit 6 can cancel a run at its first failure, as {@code --fail-fast} does. The tests are compiled against JUnit 5. */
@Tag("forks")
@Tag("junit-version")
class FailFastTest {

    @Test
    void aTestThatIsReportedAsSkippedHasNotRun() throws ReflectiveOperationException {
        Optional<Class<?>> tokens = ReflectionSupport.tryToLoadClass("org.junit.platform.engine.CancellationToken")
                .toOptional();
        assumeTrue(tokens.isPresent());
        Object token = tokens.get().getMethod("create").invoke(null);
        Method cancel = tokens.get().getMethod("cancel");
        SummaryGeneratingListener listener = new SummaryGeneratingListener() {
            @Override
            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                super.executionFinished(test, result);
                result.getThrowable().ifPresent(failure -> ReflectionSupport.invokeMethod(cancel, token));
            }
        };
        Class<?> builders = Class.forName("org.junit.platform.launcher.core.LauncherExecutionRequestBuilder");
        Object builder = builders.getMethod("request", LauncherDiscoveryRequest.class)
                .invoke(
                        null,
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(selectClass(Three.class))
                                .enableImplicitConfigurationParameters(false)
                                .build());
        builders.getMethod("cancellationToken", tokens.get()).invoke(builder, token);
        Method build = builders.getMethod("build");
        Method execute = Launcher.class.getMethod("execute", build.getReturnType());
        Object request = build.invoke(builder);
        Launcher launcher = LauncherFactory.create();
        launcher.registerTestExecutionListeners(listener);

        Printed printed = Printed.by(() -> ReflectionSupport.invokeMethod(execute, launcher, request));

        assertThat(listener.getSummary().getTestsSkippedCount()).isEqualTo(1);
        assertThat(printed.out()).contains("ran a").doesNotContain("ran c");
    }

    @InOwnJvm
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class Three {
        @Test
        void a() {
            System.out.println("ran a");
        }

        @Test
        void b() {
            throw new IllegalStateException();
        }

        @Test
        void c() {
            System.out.println("ran c");
        }
    }
}
