package dev.belljar.order.settings;

import dev.belljar.internal.config.IgnoreRule;
import dev.belljar.internal.text.Names;
import dev.belljar.order.model.Finding;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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

    /** A rule may name the test or its class, with or without the package. */
    public boolean covers(String kind, String test) {
        String className = test.replaceFirst("(?s)#.*", "");
        String simple = Names.withoutPackage(className);
        return Stream.of(test, className, simple, simple + test.substring(className.length()))
                .anyMatch(name -> rules.stream().anyMatch(rule -> rule.covers(kind, name)));
    }

    /** Returns the finding without the tests that are ignored, unless that leaves it no victim or takes its cause away. */
    public Optional<Finding> restOf(Finding finding) {
        Predicate<String> kept = name -> !covers(finding.kind().toString(), name);
        List<String> culprits = finding.culprits().stream().filter(kept).toList();
        List<String> victims = finding.victims().stream().filter(kept).toList();
        boolean causeIgnored =
                culprits.size() < finding.culprits().size() && (finding.together() || culprits.isEmpty());
        if (victims.isEmpty() || causeIgnored) {
            return Optional.empty();
        }
        List<Finding.Case> cases = finding.cases().stream()
                .filter(each -> kept.test(each.victim().name())
                        && each.culprits().stream().allMatch(kept))
                .toList();
        return Optional.of(new Finding(
                finding.kind(),
                culprits,
                finding.together(),
                victims,
                finding.evidence(),
                cases.isEmpty() ? finding.cases() : cases,
                finding.remark()));
    }
}
