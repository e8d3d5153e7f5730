package dev.belljar.jvm.internal.parent;

import dev.belljar.jvm.internal.NodeIds;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Notices invocations that only the child has. JUnit reads a template's arguments in both JVMs and reports those of the parent, so
 * such an invocation would never run.
 */
final class Invocations {

    static final String ADVICE =
            "Both JVMs make the cases of a test, and must get the same ones in the same order. The build's JVM"
                    + " has neither the child's variables nor what @BeforeAll does there, and sees no failure to retry. The order of a Set.of or"
                    + " Map.of differs in each JVM. A @TestFactory runs only in the child.";

    private static final Pattern NUMBERED = Pattern.compile("/\\[([^:]+):#(\\d+)]");

    /** The annotations that give a method the same tests in every JVM, and bring no other library's code. */
    private static final Pattern CONSTANT = Pattern.compile(
            "dev\\.belljar\\.(?!leaks).*"
                    + "|org\\.junit\\.jupiter\\.api\\.(Test|RepeatedTest|Tags?|DisplayName|Order|Timeout|Disabled)"
                    + "|org\\.junit\\.jupiter\\.params\\.(ParameterizedTest|provider\\.(Value|Csv|Enum|Null|Empty|NullAndEmpty)Sources?)");

    /** The numbers of the invocations that the parent has come to, by template. */
    private final Map<String, Set<Integer>> seen = new HashMap<>();

    /** Notes a node that JUnit has come to in the parent. */
    void add(String id) {
        Matcher segment = NUMBERED.matcher(id);
        while (segment.find()) {
            seen.computeIfAbsent(id.substring(0, segment.start()), template -> new HashSet<>())
                    .add(Integer.valueOf(segment.group(2)));
        }
    }

    /** Notes the end of a template, and returns whether it has had no invocation. */
    boolean close(Goal template) {
        return seen.putIfAbsent(template.id(), Set.of()) == null;
    }

    int countOf(Goal template) {
        return seen.getOrDefault(template.id(), Set.of()).size();
    }

    /**
     * Whether the node is a template whose invocations in the parent have no gap, and could be others in a child. A suite can pick
     * single invocations without the launcher's knowledge, so only what can differ is compared.
     */
    boolean isComparable(Goal node) {
        Set<Integer> numbers = seen.get(node.id());
        return numbers != null
                && numbers.stream().allMatch(number -> number <= numbers.size())
                && !isSameInEachJvm(node.context().getElement().orElseThrow());
    }

    boolean childHasMore(Goal template, Set<String> passedOver) {
        return passedOver.stream()
                .filter(id -> NodeIds.isWithin(id, template.id()))
                .map(id -> NUMBERED.matcher(id.substring(template.id().length())))
                .anyMatch(segment -> segment.lookingAt() && Integer.parseInt(segment.group(2)) > countOf(template));
    }

    static boolean isSameInEachJvm(AnnotatedElement element) {
        for (Annotation annotation : element.getAnnotations()) {
            if (!CONSTANT.matcher(annotation.annotationType().getName()).matches()) {
                return false;
            }
        }
        return true;
    }
}
