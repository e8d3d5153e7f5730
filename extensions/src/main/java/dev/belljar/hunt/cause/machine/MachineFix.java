package dev.belljar.hunt.cause.machine;

import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.stream.Collectors;

/** Says how a test is freed from the machine. The fix in the code comes first, since a pinned test only hides a fault that users meet. */
final class MachineFix {

    private MachineFix() {}

    /** The pinned factor is one with which the test passes, if any is known. */
    static String of(Factor failing, Factor pinned, boolean isJUnit4) {
        String inCode = inCode(failing);
        String options = optionsFor(pinned).stream().map(Text::quote).collect(Collectors.joining(", "));
        if (isJUnit4) {
            return inCode + " If the code is right as it is, give the build's test JVM " + options + ".";
        }
        String annotation = switch (pinned.trait()) {
            case LOCALE -> "@WithLocale(" + Text.quote(pinned.value()) + ")";
            case ZONE -> "@WithTimeZone(" + Text.quote(pinned.value()) + ")";
            default -> "@InOwnJvm(args = " + (optionsFor(pinned).size() == 1 ? options : "{" + options + "}") + ")";
        };
        return inCode + " If the code is right as it is, pin the test with " + annotation
                + (pinned.trait() == Trait.IDENTITY_HASH
                        ? ", under which a small hash map keeps the order of insertion."
                        : ".");
    }

    private static List<String> optionsFor(Factor factor) {
        return switch (factor.trait()) {
            case TEMP_FOLDER -> List.of("-Djava.io.tmpdir=/tmp");
            case IDENTITY_HASH -> List.of("-XX:+UnlockExperimentalVMOptions", "-XX:hashCode=2");
            default -> factor.options();
        };
    }

    private static String inCode(Factor factor) {
        return switch (factor.trait()) {
            case LOCALE ->
                "Pass Locale.ROOT to "
                        + switch (factor.value()) {
                            case "de-DE" ->
                                "String.format and to each number or date format: this locale has a decimal comma and its own names of months.";
                            case "tr-TR" -> "toLowerCase and toUpperCase: in Turkish, i and I are not the same letter.";
                            case "ar-EG" ->
                                "String.format and to each number or date format: this locale has other digits.";
                            case "th-TH" ->
                                "SimpleDateFormat and Calendar.getInstance: this locale counts years by the Buddhist calendar.";
                            default -> "String.format, toLowerCase, toUpperCase and each number or date format.";
                        };
            case ZONE ->
                "Give an explicit zone, such as ZoneOffset.UTC, wherever an instant becomes a date or a time of day, or the other way round.";
            case CHARSET ->
                "Give an explicit charset, such as StandardCharsets.UTF_8, to getBytes, new String and each reader and writer.";
            case LINE_SEPARATOR ->
                "Write \"\\n\" in place of %n, println and newLine where a format needs it, or compare text line by line.";
            case PROCESSORS ->
                "Give pools and chunks an explicit size in place of availableProcessors(), and do not rely on the size of the common pool.";
            case TEMP_FOLDER ->
                "Convert between paths and URLs with toUri and Path.of(URI), never with getPath or getFile, and give a process each path as an argument of its own.";
            case IDENTITY_HASH ->
                "Use a LinkedHashMap, LinkedHashSet or EnumMap where the keys are enums or have no hashCode of their own, or compare without regard to order.";
        };
    }
}
