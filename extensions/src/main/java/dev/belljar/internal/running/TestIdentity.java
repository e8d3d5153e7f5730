package dev.belljar.internal.running;

import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.text.Names;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Which test or class this is. Unlike JUnit's unique ID, it is the same inside a suite and on every JUnit version.
 *
 * @param classes the test class, after the classes whose instances enclose it
 * @param invocations the number of each repetition, case or dynamic test on the way, from the outside in
 */
public record TestIdentity(List<Class<?>> classes, @Nullable Method method, List<Integer> invocations) {

    private static final Pattern NUMBERED = Pattern.compile(":#(\\d+)]$");

    public static TestIdentity of(ExtensionContext context) {
        Deque<ExtensionContext> path = new ArrayDeque<>();
        for (ExtensionContext each = context;
                each != null;
                each = each.getParent().orElse(null)) {
            path.push(each);
        }
        List<Class<?>> classes = new ArrayList<>();
        List<Integer> invocations = new ArrayList<>();
        Method method = null;
        for (ExtensionContext each : path) {
            each.getTestClass().filter(type -> !classes.contains(type)).ifPresent(classes::add);
            method = each.getTestMethod().orElse(method);
            String id = each.getUniqueId();
            Matcher number = NUMBERED.matcher(id).region(id.lastIndexOf('['), id.length());
            if (number.find()) {
                invocations.add(Integer.valueOf(number.group(1)));
            }
        }
        return new TestIdentity(List.copyOf(classes), method, List.copyOf(invocations));
    }

    public Class<?> testClass() {
        return classes.get(classes.size() - 1);
    }

    /** Returns a text that no other test has. Seeds derive from it, so its form must never change. */
    public String key() {
        String key = classes.stream().map(Class::getName).collect(Collectors.joining("/"));
        if (method != null) {
            key += Arrays.stream(method.getParameterTypes())
                    .map(Class::getName)
                    .collect(Collectors.joining(",", "#" + method.getName() + "(", ")"));
        }
        return key + numbers();
    }

    /** Returns, say, {@code InvoiceTest#totals[2]}. */
    public String shortName() {
        return Names.withoutPackage(testClass().getName()) + (method == null ? "" : "#" + method.getName()) + numbers();
    }

    public TestSelector selector() {
        // A nested class that is inherited runs under each subclass of its outer class, and has no name of its own
        // there.
        for (int i = 1; i < classes.size(); i++) {
            if (classes.get(i).getEnclosingClass() != classes.get(i - 1)) {
                return new TestSelector(classes.get(i - 1).getName(), null);
            }
        }
        return new TestSelector(testClass().getName(), method == null ? null : method.getName());
    }

    private String numbers() {
        return invocations.stream().map(number -> "[" + number + "]").collect(Collectors.joining());
    }
}
