package dev.belljar.internal.config;

import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One item of a list of what to ignore: a kind, a name in which {@code *} stands for any text, or both as {@code kind:name}. */
public final class IgnoreRule {

    private final Optional<String> kind;
    private final String pattern;
    private final Predicate<String> name;

    private IgnoreRule(Optional<String> kind, String pattern) {
        this.kind = kind;
        this.pattern = pattern;
        this.name = Pattern.compile(
                        Stream.of(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                        Pattern.DOTALL)
                .asMatchPredicate();
    }

    /**
     * Reads a rule, or throws an {@link IllegalArgumentException} that lists the kinds.
     *
     * @param subject what the kinds are kinds of, such as "leak"
     * @param looksLikeKind whether a rule without a colon cannot be meant as a name
     */
    public static IgnoreRule parse(String text, List<String> kinds, String subject, Predicate<String> looksLikeKind) {
        int colon = text.indexOf(':');
        String first = (colon < 0 ? text : text.substring(0, colon)).strip().toLowerCase(Locale.ROOT);
        if (kinds.contains(first)) {
            return new IgnoreRule(
                    Optional.of(first),
                    colon < 0 ? "*" : text.substring(colon + 1).strip());
        }
        if (colon >= 0 || looksLikeKind.test(text)) {
            throw new IllegalArgumentException(Text.quote(first) + (colon < 0 ? "" : " in " + Text.quote(text))
                    + " is not a kind of " + subject + ". Use one of: " + String.join(", ", kinds) + ".");
        }
        return new IgnoreRule(Optional.empty(), text);
    }

    public boolean covers(String itsKind, String itsName) {
        return appliesTo(itsKind) && name.test(itsName);
    }

    public boolean appliesTo(String itsKind) {
        return kind.map(itsKind::equals).orElse(true);
    }

    /** Whether the rule covers everything of the kind. */
    public boolean coversAll(String ofKind) {
        return pattern.equals("*") && covers(ofKind, "");
    }
}
