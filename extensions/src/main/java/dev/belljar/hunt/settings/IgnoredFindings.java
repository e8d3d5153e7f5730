package dev.belljar.hunt.settings;

import dev.belljar.hunt.model.Finding;
import dev.belljar.hunt.model.Variation;
import dev.belljar.internal.config.IgnoreRule;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code belljar.hunt.ignore} declares to be known: findings by their kinds and tests, all variations of a name, and single ones. */
public record IgnoredFindings(List<IgnoreRule> rules, Set<String> names, Set<Variation> variations) {

    public static final IgnoredFindings NONE = new IgnoredFindings(List.of(), Set.of(), Set.of());

    /** The kind of a test that hung or ended the JVM. */
    public static final String STOPPED = "stopped";

    static IgnoredFindings parse(String text, Vocabulary vocabulary) {
        List<String> kinds = Stream.concat(
                        Stream.of(Finding.Kind.values())
                                .filter(kind -> kind != Finding.Kind.UNEXPLAINED)
                                .flatMap(kind -> kind == Finding.Kind.VARIED
                                        ? vocabulary.kinds().stream()
                                        : Stream.of(kind.toString())),
                        Stream.of(STOPPED))
                .toList();
        IgnoredFindings ignored = new IgnoredFindings(new ArrayList<>(), new HashSet<>(), new HashSet<>());
        for (String rule : Stream.of(text.split(","))
                .map(String::strip)
                .filter(each -> !each.isEmpty())
                .toList()) {
            String subject = rule.replaceFirst("(?i)^(" + String.join("|", vocabulary.kinds()) + ") *: *", "");
            // The case counts, since a class may be called Locale or Zone.
            String name = subject.replaceFirst(" *=.*", "");
            if (!vocabulary.parsers().containsKey(name)) {
                // No class has such a name, so it is a misspelt kind.
                ignored.rules.add(
                        IgnoreRule.parse(rule, kinds, "finding", word -> word.matches("[a-z]+([- _][a-z]+)*(=.*)?")));
            } else if (subject.matches("[^=]*(= *\\*)?")) {
                ignored.names.add(name);
            } else {
                ignored.variations.add(vocabulary.parseVariation(subject));
            }
        }
        return ignored;
    }

    public boolean covers(Variation variation) {
        return names.contains(variation.name()) || variations.contains(variation);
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

    /** Returns the finding without the cases that have an ignored test or variation, if any are left. Only a confirmed one has a kind. */
    public Optional<Finding> restOf(Finding finding) {
        if (finding.kind() == Finding.Kind.VARIED
                && finding.example().failsWith().all().stream().anyMatch(this::covers)) {
            return Optional.empty();
        }
        String kind = finding.support().confirmed() ? finding.label() : "";
        return finding.keeping(each -> Stream.concat(
                        each.culprits().stream(), Stream.of(each.victim().name()))
                .noneMatch(name -> covers(kind, name)));
    }
}
