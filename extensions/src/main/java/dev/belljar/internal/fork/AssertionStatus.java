package dev.belljar.internal.fork;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Carries the default for {@code assert} statements to a fork. Surefire sets it on the tests' class loader, so no option of the JVM
 * shows it.
 */
public final class AssertionStatus {

    private static final Pattern OPTION = Pattern.compile("-(ea|da|enableassertions|disableassertions)");

    private AssertionStatus() {}

    /** A loader tells its default only through a class, and a proxy is the one class that any loader can be made to define. */
    public static boolean isEnabledIn(ClassLoader loader) {
        return Proxy.newProxyInstance(loader, new Class<?>[] {Runnable.class}, (proxy, method, arguments) -> null)
                .getClass()
                .desiredAssertionStatus();
    }

    /** To be called in a fork, before it loads a test, with what {@link #argumentFor} has returned. */
    public static void adopt(String argument) {
        if (!argument.isEmpty()) {
            ClassLoader.getSystemClassLoader().setDefaultAssertionStatus(Boolean.parseBoolean(argument));
        }
    }

    /** A fork's own options outrank the build's default. */
    static String argumentFor(boolean enabledInBuild, List<String> ownOptions) {
        return ownOptions.stream().anyMatch(OPTION.asMatchPredicate()) ? "" : Boolean.toString(enabledInBuild);
    }
}
