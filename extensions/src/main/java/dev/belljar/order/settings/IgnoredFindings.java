package dev.belljar.order.settings;

import dev.belljar.internal.config.IgnoreRule;
import dev.belljar.order.machine.Factor;
import dev.belljar.order.machine.Trait;
import dev.belljar.order.model.Finding;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code belljar.hunt.ignore} declares to be known: findings by their kinds and tests, whole traits, and single factors. */
public record IgnoredFindings(List<IgnoreRule> rules, Set<Trait> traits, Set<Factor> factors) {

    public static final IgnoredFindings NONE = new IgnoredFindings(List.of(), Set.of(), Set.of());

    /** The kind of a test that hung or ended the JVM. */
    public static final String STOPPED = "stopped";

    private static final List<String> KINDS = Stream.concat(
                    Stream.of(Finding.Kind.values()).map(Finding.Kind::toString), Stream.of(STOPPED))
            .toList();

    static IgnoredFindings parse(String text) {
        List<IgnoreRule> rules = new ArrayList<>();
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        Set<Factor> factors = new HashSet<>();
        for (String rule : Stream.of(text.split(","))
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList()) {
            String subject = rule.replaceFirst("(?i)^" + Finding.Kind.MACHINE_DEPENDENT + " *: *", "");
            // A class may be called Locale or Zone.
            Optional<Trait> trait = Trait.named(subject.replaceFirst(" *=.*", ""))
                    .filter(named -> subject.startsWith(named.toString()));
            if (trait.isEmpty()) {
                // No class has such a name, so it is a misspelt kind.
                rules.add(IgnoreRule.parse(rule, KINDS, "finding", name -> name.matches("[a-z]+([- _][a-z]+)*(=.*)?")));
            } else if (subject.matches("[^=]*(= *\\*)?")) {
                traits.add(trait.get());
            } else {
                factors.add(Factor.parse(subject));
            }
        }
        return new IgnoredFindings(rules, traits, factors);
    }

    public boolean covers(Factor factor) {
        return traits.contains(factor.trait()) || factors.contains(factor);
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

    /** Returns the finding without the cases that have an ignored test or factor, if any are left. */
    public Optional<Finding> restOf(Finding finding) {
        if (finding.kind() == Finding.Kind.MACHINE_DEPENDENT
                && finding.example().machines().failing().factors().stream().anyMatch(this::covers)) {
            return Optional.empty();
        }
        return finding.keeping(each -> Stream.concat(
                        each.culprits().stream(), Stream.of(each.victim().name()))
                .noneMatch(name -> covers(finding.kind().toString(), name)));
    }
}
