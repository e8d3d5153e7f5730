package dev.belljar.internal.running;

import java.lang.reflect.AnnotatedElement;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestIdentifier;

/** Leads from what a launcher knows of a test to the element that carries its annotations. */
public final class TestSources {

    private static final Pattern NUMBER = Pattern.compile("#\\d+");

    private TestSources() {}

    /** Returns, say, {@code InvoiceTest#totals[2]}, with the class's name as the function shows it. */
    public static Optional<String> nameOf(TestIdentifier identifier, UnaryOperator<String> className) {
        String numbers = identifier.getUniqueIdObject().getSegments().stream()
                .map(UniqueId.Segment::getValue)
                .filter(NUMBER.asMatchPredicate())
                .map(number -> "[" + number.substring(1) + "]")
                .collect(Collectors.joining());
        TestSource source = identifier.getSource().orElse(null);
        if (source instanceof MethodSource method) {
            return Optional.of(className.apply(method.getClassName()) + "#" + method.getMethodName() + numbers);
        }
        return source instanceof ClassSource type && !identifier.isTest()
                ? Optional.of(className.apply(type.getClassName()) + numbers)
                : Optional.empty();
    }

    /** Returns the class or method, and throws a {@code JUnitException} if it cannot be loaded by its name. */
    public static Optional<AnnotatedElement> elementOf(TestSource source) {
        if (source instanceof MethodSource method) {
            return Optional.of(method.getJavaMethod());
        }
        return source instanceof ClassSource type ? Optional.of(type.getJavaClass()) : Optional.empty();
    }
}
