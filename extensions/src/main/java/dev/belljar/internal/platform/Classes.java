package dev.belljar.internal.platform;

import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** Finds classes that may be absent, and the files that class loaders point to. */
public final class Classes {

    private static final Pattern JDK = Pattern.compile("(java|javax|jdk|sun)\\..*");

    private static volatile boolean mockingInline;

    private Classes() {}

    /** Whether the name is that of a class of the JDK, for frames of a stack. */
    public static boolean isJdks(String className) {
        return JDK.matcher(className).matches();
    }

    /** Returns a class of an optional library or a later JUnit, without initialising it. */
    public static Optional<Class<?>> find(String name) {
        try {
            return Optional.of(Class.forName(name, false, Classes.class.getClassLoader()));
        } catch (ClassNotFoundException e) {
            return Optional.empty();
        }
    }

    /** Reads a private field of a library, which is static if there is no instance. */
    public static Object valueOf(Class<?> type, String name, @Nullable Object instance)
            throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(instance);
    }

    /** Whether Mockito has begun to mock inline. Asking Mockito anything before that would attach its agent. */
    public static boolean isMockingInline() {
        if (!mockingInline) {
            try {
                Class.forName(PrivateNames.MOCKITO_DISPATCHER, false, null);
                mockingInline = true;
            } catch (ClassNotFoundException notYet) {
                return false;
            }
        }
        return true;
    }

    /** Returns the file or folder that a {@code file:} URL names. */
    public static Optional<Path> pathOf(String url) {
        if (!url.startsWith("file:")) {
            return Optional.empty();
        }
        try {
            return Optional.of(new File(new URI(url)).toPath());
        } catch (URISyntaxException | IllegalArgumentException e) {
            // Some tools build URLs without escaping blanks.
            File file = new File(url.substring("file:".length()));
            return file.exists() ? Optional.of(file.toPath()) : Optional.empty();
        }
    }

    /** Whether a throwable of this type aborts a test. Jupiter also accepts JUnit 4's assumptions, whose class may be absent. */
    public static boolean isAbort(@Nullable Class<?> type) {
        return type != null
                && (type == TestAbortedException.class
                        || type.getName().equals(PrivateNames.JUNIT_4_ASSUMPTION)
                        || isAbort(type.getSuperclass()));
    }

    /** Whether the class's constructors take an outer instance first. */
    public static boolean isInner(Class<?> type) {
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    }
}
