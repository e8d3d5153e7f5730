package dev.belljar.internal.fork;

import dev.belljar.internal.text.Secrets;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Filters what a JVM prints as it starts. It repeats the value of each of the {@link OptionVariables} there, which may hold a password.
 */
public final class OptionNotices {

    private static final Pattern NOTICE = Pattern.compile("((?:NOTE: )?Picked up (\\w+): ).*", Pattern.DOTALL);

    private final Map<String, String> environment;
    private final Set<String> masked;
    private final StringBuilder unfinished = new StringBuilder();
    private long linesOfValue;

    /** Notices of the masked variables lose their values. Others are left out, since the build's JVM has printed the same. */
    public OptionNotices(Map<String, String> environment, Set<String> masked) {
        this.environment = environment;
        this.masked = masked;
    }

    /** Returns what is to be shown of the lines that the piece completes. */
    public String filter(String piece) {
        unfinished.append(piece);
        StringBuilder shown = new StringBuilder();
        for (int end = unfinished.indexOf("\n"); end >= 0; end = unfinished.indexOf("\n")) {
            shown.append(filterLine(unfinished.substring(0, end + 1)));
            unfinished.delete(0, end + 1);
        }
        return shown.toString();
    }

    /** Returns what is to be shown of a last line that has no end. */
    public String rest() {
        return filterLine(unfinished.toString());
    }

    private String filterLine(String line) {
        if (linesOfValue > 0) {
            linesOfValue--;
            return "";
        }
        Matcher notice = NOTICE.matcher(line);
        String value = notice.matches() ? environment.get(notice.group(2)) : null;
        if (value == null) {
            return line;
        }
        linesOfValue = value.chars().filter(each -> each == '\n').count();
        return masked.contains(notice.group(2)) ? notice.group(1) + Secrets.MASK + "\n" : "";
    }
}
