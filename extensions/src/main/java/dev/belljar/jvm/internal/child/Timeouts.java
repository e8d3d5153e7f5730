package dev.belljar.jvm.internal.child;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.text.Names;
import dev.belljar.jvm.internal.MethodKind;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Works out the timeout that JUnit applies to a method, by the rules of {@link Timeout}, since no API tells it. JUnit only interrupts
 * the method. The parent needs the time in order to end a child whose method does not stop at that.
 */
final class Timeouts {

    private static final String PREFIX = "junit.jupiter.execution.timeout.";
    private static final Map<String, TimeUnit> UNITS = Map.of(
            "ns",
            NANOSECONDS,
            "\u03bcs",
            MICROSECONDS,
            "ms",
            MILLISECONDS,
            "",
            SECONDS,
            "s",
            SECONDS,
            "m",
            MINUTES,
            "h",
            HOURS,
            "d",
            DAYS);

    /** What the settings give for each kind of method. */
    private final Map<MethodKind, Optional<Duration>> defaults = new ConcurrentHashMap<>();

    /** The time that a method may take. */
    record Limit(Duration time, Method method) {

        /** Returns, say, {@code CartTest.adds timed out after 2 s}. */
        String missed() {
            long millis = time.toMillis();
            return Names.of(method) + " timed out after "
                    + (millis % 1000 == 0 ? time.toSeconds() + " s" : millis + " ms");
        }
    }

    /** Whether JUnit leaves the calling thread behind at a timeout, and goes on by itself. */
    static boolean abandonsThisThread() {
        return Thread.currentThread().getName().startsWith(PrivateNames.TIMEOUT_THREAD);
    }

    Optional<Limit> of(MethodKind kind, Method method, ExtensionContext context) {
        Optional<Duration> timeout = declaredOn(method);
        for (ExtensionContext each = context;
                timeout.isEmpty() && !kind.isLifecycle() && each.getTestClass().isPresent();
                each = each.getParent().orElseThrow()) {
            timeout = each.getTestMethod().isPresent() ? timeout : declaredOn(each.getRequiredTestClass());
        }
        if (timeout.isEmpty()) {
            timeout = defaults.computeIfAbsent(kind, absent -> defaultFor(kind, context));
        }
        return timeout.filter(time -> areEnabled(context)).map(time -> new Limit(time, method));
    }

    /** Like JUnit, this passes over a value that it cannot read. */
    static Optional<Duration> parse(String text) {
        Matcher parts = Pattern.compile("([1-9]\\d{0,17}) ?(\\p{L}*)").matcher(text);
        return parts.matches()
                ? Optional.ofNullable(UNITS.get(parts.group(2).toLowerCase(Locale.ROOT)))
                        .map(unit -> duration(Long.parseLong(parts.group(1)), unit))
                : Optional.empty();
    }

    private static Optional<Duration> defaultFor(MethodKind kind, ExtensionContext context) {
        String own = kind.name().replace("_", "").toLowerCase(Locale.ROOT);
        for (String methods :
                List.of(own + ".method.", kind.isLifecycle() ? "lifecycle.method." : "testable.method.", "")) {
            Optional<Duration> timeout = context.getConfigurationParameter(PREFIX + methods + "default")
                    .flatMap(Timeouts::parse);
            if (timeout.isPresent()) {
                return timeout;
            }
        }
        return Optional.empty();
    }

    private static Optional<Duration> declaredOn(AnnotatedElement element) {
        return AnnotationSupport.findAnnotation(element, Timeout.class)
                .map(timeout -> duration(timeout.value(), timeout.unit()));
    }

    private static Duration duration(long amount, TimeUnit unit) {
        return Duration.ofNanos(unit.toNanos(amount));
    }

    private static boolean areEnabled(ExtensionContext context) {
        String mode =
                context.getConfigurationParameter(PREFIX + "mode").orElse("").strip();
        return mode.equalsIgnoreCase("disabled_on_debug")
                ? !new JvmCommand().isDebugged()
                : !mode.equalsIgnoreCase("disabled");
    }
}
