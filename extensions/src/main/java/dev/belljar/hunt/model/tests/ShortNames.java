package dev.belljar.hunt.model.tests;

import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Shows tests and fields without their packages, except where two of the suite's classes would then look alike. */
public final class ShortNames {

    private final Set<String> ambiguous;

    public ShortNames(Collection<SelectedTest> tests) {
        Set<String> seen = new HashSet<>();
        ambiguous = tests.stream()
                .map(SelectedTest::className)
                .distinct()
                .map(Names::withoutPackage)
                .filter(name -> !seen.add(name))
                .collect(Collectors.toSet());
    }

    /** Takes the name of a test or a class, and returns text that is safe to show. */
    public String ofTest(String name) {
        String className = name.replaceFirst("(?s)#.*", "");
        String simple = Names.withoutPackage(className);
        boolean isClassName = className.chars().allMatch(unit -> unit == '.' || Character.isJavaIdentifierPart(unit));
        return Text.escape(
                ambiguous.contains(simple) || !isClassName ? name : simple + name.substring(className.length()));
    }

    /** Returns, say, {@code CartTest#adds and 2 more}. */
    public String firstAndCount(List<String> tests) {
        return tests.isEmpty()
                ? ""
                : ofTest(tests.get(0)) + (tests.size() == 1 ? "" : " and " + (tests.size() - 1) + " more");
    }

    /** Takes the name of any shared state. */
    public static String ofField(String name) {
        StateKind kind = StateKind.of(name);
        String subject = StateKind.subjectOf(name);
        int dot = subject.lastIndexOf('.');
        return Text.escape(kind.named(
                switch (kind) {
                    case STATIC_FIELD, BEAN_FIELD, INSTANCE_FIELD ->
                        dot > 0 ? Names.withoutPackage(subject.substring(0, dot)) + subject.substring(dot) : subject;
                    case STATIC_MOCK, CONSTRUCTION_MOCK, INITIALISER -> Names.withoutPackage(subject);
                    default -> subject;
                }));
    }
}
