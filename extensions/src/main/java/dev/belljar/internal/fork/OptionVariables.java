package dev.belljar.internal.fork;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The environment variables from which a JVM takes options besides those of its command. */
public final class OptionVariables {

    /** It outranks the command, unlike the other two. */
    static final String OVERRIDING = "_JAVA_OPTIONS";

    public static final List<String> NAMES = List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", OVERRIDING);

    private static final Pattern OPTION = Pattern.compile(
            "(--(?:add|enable-native|limit|patch|upgrade|module)-[a-z-]++\\s++)?((?:[^\\s\"']++|\"[^\"]*\"|'[^']*')+)");

    private OptionVariables() {}

    /** Splits a value as the JVM does: at spaces that stand outside quotes. The options have the form in which the JVM lists them. */
    public static List<String> optionsIn(String value) {
        return OPTION.matcher(value).results().map(OptionVariables::optionOf).toList();
    }

    /** Returns the value with only the options that are to stay. */
    static String keeping(Predicate<String> stays, String value) {
        return OPTION.matcher(value)
                .replaceAll(match -> stays.test(optionOf(match)) ? Matcher.quoteReplacement(match.group()) : "");
    }

    private static String optionOf(MatchResult match) {
        return (match.group(1) == null ? "" : match.group(1).strip() + "=")
                + match.group(2).replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2");
    }
}
