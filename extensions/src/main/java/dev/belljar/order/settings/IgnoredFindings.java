package dev.belljar.order.settings;

import dev.belljar.internal.config.IgnoreRule;
import dev.belljar.order.model.Evidence;
import dev.belljar.order.model.Finding;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code belljar.hunt.ignore} declares to be known. */
public record IgnoredFindings(List<IgnoreRule> rules) {

    public static final IgnoredFindings NONE = new IgnoredFindings(List.of());

    /** The kind of a test that hung or ended the JVM. */
    public static final String STOPPED = "stopped";

    private static final List<String> KINDS = Stream.concat(
                    Stream.of(Finding.Kind.values()).map(Finding.Kind::toString), Stream.of(STOPPED))
            .toList();

    static IgnoredFindings parse(String text) {
        return new IgnoredFindings(Stream.of(text.split(","))
                .map(String::strip)
                .filter(rule -> !rule.isEmpty())
                // No class has such a name, so it is a misspelt kind.
                .map(rule -> IgnoreRule.parse(rule, KINDS, "finding", name -> name.matches("[a-z]+([- _][a-z]+)*")))
                .toList());
    }

    public boolean coversAll(Finding.Kind kind) {
        return rules.stream().anyMatch(rule -> rule.coversAll(kind.toString()));
    }

    /** Whether a rule picks out some culprits or victims of pollution. */
    public boolean namesTests() {
        return !coversAll(Finding.Kind.POLLUTED)
                && rules.stream().anyMatch(rule -> rule.appliesTo(Finding.Kind.POLLUTED.toString()));
    }

    /** A rule may name the test, its class or a class around that, with or without the package. */
    public boolean covers(String kind, String test) {
        int packageLength = test.replaceFirst("(?s)#.*", "").lastIndexOf('.') + 1;
        return IntStream.rangeClosed(packageLength, test.length())
                .filter(end -> end == test.length() || test.charAt(end) == '#' || test.charAt(end) == '$')
                .boxed()
                .flatMap(end -> Stream.of(test.substring(0, end), test.substring(packageLength, end)))
                .anyMatch(name -> rules.stream().anyMatch(rule -> rule.covers(kind, name)));
    }

    /** Returns the finding without the cases that have an ignored test, if any are left. */
    public Optional<Finding> restOf(Finding finding) {
        List<Finding.Case> cases = finding.cases().stream()
                .filter(each -> Stream.concat(
                                each.culprits().stream(),
                                Stream.of(each.victim().name()))
                        .noneMatch(name -> covers(finding.kind().toString(), name)))
                .toList();
        if (cases.isEmpty()) {
            return Optional.empty();
        }
        Evidence evidence = cases.get(0).equals(finding.example())
                ? finding.evidence()
                : finding.evidence().forOtherCase();
        return Optional.of(Finding.of(finding.kind(), finding.together(), evidence, cases, finding.remark()));
    }
}
