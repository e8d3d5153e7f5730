package dev.belljar.internal.fork;

import dev.belljar.internal.platform.Classes;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * What can be said of one throwable in words, from which a likeness is made where serialization fails.
 *
 * @param text what its {@code toString} gives
 * @param values the texts of the expected and the actual value, or nothing
 */
record ThrowableText(
        Family family,
        String type,
        @Nullable String message,
        String text,
        List<String> values,
        List<StackTraceElement> stack) {

    /** What decides how JUnit and build tools count a test. */
    enum Family {
        ASSERTION,
        ABORT,
        OTHER
    }

    static ThrowableText of(Throwable thrown) {
        String type = thrown.getClass().getName();
        String message;
        String text;
        try {
            message = thrown.getMessage();
            text = Objects.requireNonNullElse(thrown.toString(), type);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError problem) {
            message = "its message cannot be read: " + problem.getClass().getName();
            text = type + ": " + message;
        }
        List<String> values =
                thrown instanceof AssertionFailedError failed && failed.isExpectedDefined() && failed.isActualDefined()
                        ? List.of(
                                String.valueOf(failed.getExpected().getStringRepresentation()),
                                String.valueOf(failed.getActual().getStringRepresentation()))
                        : List.of();
        Family family = thrown instanceof AssertionError
                ? Family.ASSERTION
                : Classes.isAbort(thrown.getClass()) ? Family.ABORT : Family.OTHER;
        return new ThrowableText(family, type, message, text, values, List.of(thrown.getStackTrace()));
    }

    static ThrowableText read(Iterator<String> in) {
        Family family = Family.valueOf(in.next());
        String type = in.next();
        String message = readNullable(in);
        String text = in.next();
        List<String> values = Boolean.parseBoolean(in.next()) ? List.of(in.next(), in.next()) : List.of();
        List<StackTraceElement> stack = new ArrayList<>();
        for (int left = Integer.parseInt(in.next()); left > 0; left--) {
            stack.add(new StackTraceElement(
                    null, readNullable(in), null, in.next(), in.next(), readNullable(in), Integer.parseInt(in.next())));
        }
        return new ThrowableText(family, type, message, text, values, stack);
    }

    void write(List<String> out) {
        Collections.addAll(out, family.name(), type, nullable(message), text, Boolean.toString(!values.isEmpty()));
        out.addAll(values);
        out.add(Integer.toString(stack.size()));
        for (StackTraceElement frame : stack) {
            Collections.addAll(
                    out,
                    nullable(frame.getModuleName()),
                    frame.getClassName(),
                    frame.getMethodName(),
                    nullable(frame.getFileName()),
                    Integer.toString(frame.getLineNumber()));
        }
    }

    /** A copy may have lost what its message is made of, as a {@code NullPointerException} from the JVM does. */
    boolean describes(Throwable copy) {
        try {
            return copy.getClass().getName().equals(type) && Objects.equals(copy.getMessage(), message);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError broken) {
            return false;
        }
    }

    /** Returns a new throwable of the same type if a constructor allows that, or else one of its family that names the type. */
    Throwable rebuild(ClassLoader loader, Optional<Throwable> cause, List<Throwable> suppressed) {
        Throwable copy = ofSameType(loader, cause).orElseGet(() -> ofSameFamily(cause.orElse(null)));
        copy.setStackTrace(stack.toArray(new StackTraceElement[0]));
        suppressed.forEach(copy::addSuppressed);
        return copy;
    }

    private Optional<Throwable> ofSameType(ClassLoader loader, Optional<Throwable> cause) {
        if (!values.isEmpty()) {
            return Optional.empty();
        }
        try {
            Constructor<? extends Throwable> constructor = Class.forName(type, false, loader)
                    .asSubclass(Throwable.class)
                    .getDeclaredConstructor(String.class);
            constructor.trySetAccessible();
            Throwable copy = constructor.newInstance(message);
            cause.ifPresent(copy::initCause);
            return Optional.of(copy).filter(this::describes);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError noWay) {
            return Optional.empty();
        }
    }

    private Throwable ofSameFamily(@Nullable Throwable cause) {
        String shown = type.equals(AssertionFailedError.class.getName()) ? message : text;
        return switch (family) {
            case ASSERTION ->
                values.isEmpty()
                        ? new AssertionFailedError(shown, cause)
                        : new AssertionFailedError(shown, values.get(0), values.get(1), cause);
            case ABORT -> new TestAbortedException(text, cause);
            case OTHER -> new JUnitException(text, cause);
        };
    }

    private static String nullable(@Nullable String text) {
        return text == null ? "" : "=" + text;
    }

    private static @Nullable String readNullable(Iterator<String> in) {
        String text = in.next();
        return text.isEmpty() ? null : text.substring(1);
    }
}
