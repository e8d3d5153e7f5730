package dev.belljar.hunt.record;

import dev.belljar.internal.text.Secrets;
import dev.belljar.internal.text.Text;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a record keeps of a failure: its type, and the first line of its message unless that may hold a secret. */
public record RecordedFailure(String type, String line) {

    private static final int LONGEST_LINE = 160;

    /** Folders, identity hash codes, UUIDs, numbers and white space, which differ between two runs that fail alike. */
    private static final Pattern VARYING =
            Pattern.compile("(?<![^\\s<\"'(\\[])(\\w+:)?[/\\\\][^\\s>\"']*[/\\\\]|@\\p{XDigit}+"
                    + "|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}|\\d+|\\s+");

    /** A small number that an assertion expects stands in the test's source, and tells it from the next assertion. */
    private static final Pattern EXPECTED = Pattern.compile("(?i)expected:? ?<?(-?\\d{1,3})(?![\\w.:-])");

    private static final Pattern TYPE = Pattern.compile("([\\w$]+\\.)+[\\w$]+(: .*)?");

    static RecordedFailure of(Throwable thrown, Stream<String> secrets) {
        String line = Text.escape(
                messageOf(thrown).strip().lines().findFirst().orElse("").replace('\t', ' '));
        boolean isSecret = Secrets.looksSecret(line)
                || secrets.anyMatch(value -> value.length() >= Secrets.SHORTEST && line.contains(Text.escape(value)));
        return new RecordedFailure(
                thrown.getClass().getName(),
                isSecret ? Secrets.MASK : line.substring(0, Math.min(line.length(), LONGEST_LINE)));
    }

    /** Takes a failure as a fork describes it, and returns whether that is this one again. */
    public boolean matches(String described) {
        // Some of Mockito's errors leave their type out of their text.
        if (TYPE.matcher(described).matches() && !(described + ":").startsWith(type + ":")) {
            return false;
        }
        if (line.equals(Secrets.MASK)) {
            return true;
        }
        // The last word of a line that was cut may be half a folder or UUID.
        String whole = line.length() < LONGEST_LINE ? line : line.substring(0, line.lastIndexOf(' ') + 1);
        Matcher expected = EXPECTED.matcher(whole);
        Matcher expectedNow = EXPECTED.matcher(described);
        return steadyPartOf(described).contains(steadyPartOf(whole))
                && (!expected.find() || (expectedNow.find() && expected.group(1).equals(expectedNow.group(1))));
    }

    @Override
    public String toString() {
        return Text.escape(line.isEmpty() ? type : type + ": " + line);
    }

    private static String steadyPartOf(String text) {
        return VARYING.matcher(text).replaceAll("");
    }

    private static String messageOf(Throwable thrown) {
        try {
            return Objects.requireNonNullElse(thrown.getMessage(), "");
        } catch (RuntimeException inUsersCode) {
            return "";
        }
    }
}
