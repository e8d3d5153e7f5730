package dev.belljar.testkit.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.belljar.testkit.Mode;
import dev.belljar.testkit.Outcome;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.reporting.ReportEntry;

/** Compares what {@link UnderBoth} methods received, with each argument's class. */
final class Parity {

    private Parity() {}

    /** Asserts that both templates gave the same rows, and returns them in the order of their source. */
    static List<String> received(Mode mode, Class<?> fixture) {
        return received(mode.run(fixture));
    }

    static List<String> received(Outcome outcome) {
        outcome.results().containerEvents().assertStatistics(stats -> stats.failed(0));
        List<String> ours = rows(outcome, "case");
        assertThat(ours).isNotEmpty().isEqualTo(rows(outcome, "stock"));
        return ours.stream().map(row -> row.replaceAll("<[^>]*>", "")).toList();
    }

    private static List<String> rows(Outcome outcome, String template) {
        Map<Object, String> reported = new HashMap<>();
        outcome.results().testEvents().reportingEntryPublished().stream()
                .forEach(event -> reported.put(
                        event.getTestDescriptor().getUniqueId(),
                        event.getRequiredPayload(ReportEntry.class)
                                .getKeyValuePairs()
                                .get("value")));
        return Reports.testsInOrder(outcome)
                .filter(event -> event.getTestDescriptor().getDisplayName().startsWith(template))
                .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                        .getThrowable()
                        .map(thrown -> thrown.getClass().getSimpleName())
                        .orElseGet(() -> reported.get(event.getTestDescriptor().getUniqueId())))
                .toList();
    }

    static final class Recorder implements InvocationInterceptor {

        @Override
        public void interceptTestTemplateMethod(
                Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
                throws Throwable {
            context.publishReportEntry(call.getArguments().stream()
                    .map(Recorder::describe)
                    .toList()
                    .toString());
            invocation.proceed();
        }

        private static String describe(Object argument) {
            if (argument instanceof ArgumentsAccessor accessor) {
                return "#" + accessor.getInvocationIndex() + Arrays.toString(accessor.toArray()) + accessor.size();
            }
            if (argument instanceof TestInfo) {
                return "TestInfo";
            }
            String text = Arrays.deepToString(new Object[] {argument});
            return text.substring(1, text.length() - 1) + (argument == null ? "" : "<" + argument.getClass() + ">");
        }
    }
}
