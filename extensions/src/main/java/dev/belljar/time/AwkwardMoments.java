package dev.belljar.time;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.running.TestIdentity;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.scope.Scopes;
import dev.belljar.internal.text.Names;
import java.lang.reflect.Method;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.platform.commons.support.AnnotationSupport;

/** Provides the arguments of {@link AwkwardTimes}, and hands each clock among them to its test. */
final class AwkwardMoments implements ArgumentsProvider, InvocationInterceptor {

    /** Seeds depend on a case's number, so new moments go at the end. */
    private static final List<Named<ZonedDateTime>> MOMENTS = List.of(
            moment("leap day", "2024-02-29T12:00Z"),
            moment("last second before a daylight-saving gap", "2024-03-31T01:59:59+01:00[Europe/Berlin]"),
            moment("first second after a daylight-saving gap", "2024-03-31T03:00+02:00[Europe/Berlin]"),
            moment("first 02:30 of a daylight-saving overlap", "2024-10-27T02:30+02:00[Europe/Berlin]"),
            moment("second 02:30 of a daylight-saving overlap", "2024-10-27T02:30+01:00[Europe/Berlin]"),
            moment("day without a midnight", "2018-11-04T01:00-02:00[America/Sao_Paulo]"),
            moment("year end", "2024-12-31T23:59:59.999999999Z"),
            moment("week-year ahead of the year", "2024-12-30T12:00Z"),
            moment("week-year behind the year", "2021-01-01T12:00Z"),
            moment("45-minute offset, a day ahead of UTC", "2025-06-17T00:05+05:45[Asia/Kathmandu]"),
            moment("last 32-bit second in 2038", "2038-01-19T03:14:07Z"),
            moment("first second after the 2038 overflow", "2038-01-19T03:14:08Z"));

    private static final List<Class<?>> CLOCKS = List.of(TestClock.class, Clock.class, InstantSource.class);

    /** Returns the clock that the scope's test will get as its argument, if its number tells. */
    static Optional<TestClock> clockFor(Scope scope) {
        Scope template = scope.parent();
        if (template == null
                || template.kind() != Scope.Kind.TEMPLATE
                || !scope.annotations().has(AwkwardTimes.class)
                || AnnotationSupport.findRepeatableAnnotations(
                                        scope.annotations().element(), ArgumentsSource.class)
                                .size()
                        != 1) {
            return Optional.empty();
        }
        List<Integer> numbers = TestIdentity.of(scope.context()).invocations();
        return template.shared(Provided.class, Provided::new).clocks.stream()
                .skip(numbers.get(numbers.size() - 1) - 1)
                .findFirst();
    }

    /** JUnit 5.12 has only this method, and later versions fall back to it. */
    @Override
    @SuppressWarnings("deprecation")
    public Stream<? extends Arguments> provideArguments(ExtensionContext context) {
        // The fall-back replaces the message of whatever this method throws, but not of what its stream throws.
        return Stream.of(context).flatMap(AwkwardMoments::rows);
    }

    private static Stream<Arguments> rows(ExtensionContext context) {
        Method test = context.getRequiredTestMethod();
        Class<?> type = test.getParameterCount() == 0 ? void.class : test.getParameterTypes()[0];
        if (!CLOCKS.contains(type) && type != ZonedDateTime.class && type != Instant.class) {
            throw new ConfiguredValue<>(type, "@AwkwardTimes on " + Names.of(test))
                    .problem((type == void.class
                                    ? "the test has no parameter"
                                    : "the first parameter's type is " + type.getSimpleName())
                            + ". The types that work are: TestClock, Clock, InstantSource, ZonedDateTime, Instant.");
        }
        List<Arguments> rows = new ArrayList<>();
        for (Named<ZonedDateTime> moment : MOMENTS) {
            Object value = type == Instant.class ? moment.getPayload().toInstant() : moment.getPayload();
            if (CLOCKS.contains(type)) {
                TestClock clock = TestClock.at(moment.getPayload());
                Scopes.openAndBindIfAbsent(context)
                        .shared(Provided.class, Provided::new)
                        .clocks
                        .add(clock);
                value = clock;
            }
            rows.add(Arguments.of(Named.of(moment.getName(), value)));
        }
        return rows.stream();
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<@Nullable Void> invocation, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        if (method.getArguments().get(0) instanceof TestClock clock) {
            Scope scope = Scopes.openAndBindIfAbsent(context);
            ClockFeature.attach(clock, scope, scope.annotations());
            ClockFeature.FOLLOWED.handedOut(scope, clock, false);
        }
        invocation.proceed();
    }

    private static Named<ZonedDateTime> moment(String name, String time) {
        return Named.of(name, ZonedDateTime.parse(time));
    }

    private static final class Provided {
        final List<TestClock> clocks = new CopyOnWriteArrayList<>();
    }
}
