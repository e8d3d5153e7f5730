package dev.belljar.cases.internal.naming;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One placeholder of a name pattern, such as <code>{order.total,number,#.00}</code>.
 *
 * @param text all of it, or the rest of the pattern if its closing brace is missing
 * @param type the type of its format, or the empty text if it has none
 * @param style the style of its format, or null if the closing brace is missing
 */
record Placeholder(
        int start,
        String text,
        String root,
        List<String> path,
        String type,
        @Nullable String style) {

    private static final Pattern HEAD = Pattern.compile(
            "\\{(?<root>\\d{1,9}|\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)(?<path>(?:\\.[^\\s.{}]+?)*)"
                    + "(?:}|,\\s*(?<type>(?i:number|date|time|choice))\\s*[,}])");

    /** Returns the first placeholder at or after the position, if there is one. */
    static @Nullable Placeholder find(String pattern, int from) {
        Matcher head = HEAD.matcher(pattern);
        if (!head.find(from)) {
            return null;
        }
        int end = head.end();
        String style = "";
        if (head.group().endsWith(",")) {
            int close = closingBrace(pattern, end);
            style = close < 0 ? null : pattern.substring(end, close);
            end = close < 0 ? pattern.length() : close + 1;
        }
        String path = head.group("path");
        String type = head.group("type");
        return new Placeholder(
                head.start(),
                pattern.substring(head.start(), end),
                head.group("root"),
                path.isEmpty() ? List.of() : List.of(path.substring(1).split("\\.", -1)),
                type == null ? "" : type.toLowerCase(Locale.ROOT),
                style);
    }

    int end() {
        return start + text.length();
    }

    /** A style may hold placeholders of its own, and braces between apostrophes. */
    private static int closingBrace(String pattern, int from) {
        int depth = 1;
        boolean quoted = false;
        for (int i = from; i < pattern.length(); i++) {
            char c = pattern.charAt(i);
            if (c == '\'') {
                quoted = !quoted;
            } else if (!quoted && (c == '{' || c == '}')) {
                depth += c == '{' ? 1 : -1;
                if (depth == 0) {
                    return i;
                }
            }
        }
        return -1;
    }
}
