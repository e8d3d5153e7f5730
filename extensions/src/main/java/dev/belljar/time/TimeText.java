package dev.belljar.time;

import dev.belljar.internal.config.Zones;
import dev.belljar.internal.text.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A time as a user wrote it: a date, which a time of day, an offset and a zone may follow. */
record TimeText(
        String text,
        LocalDate date,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset,
        @Nullable ZoneId zone) {

    private static final Pattern FORM = Pattern.compile(
            "(?<date>[+-]?\\d{4,9}-\\d\\d-\\d\\d)"
                    + "(?:(?:T| +)(?<time>\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{0,9})?)?) ?(?<offset>Z|[+-][\\d:]+)?)?"
                    + " ?(?:\\[(?<zone>[^]]+)])?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern YEAR_OR_MONTH = Pattern.compile("(?:\\d{4}|[+-]\\d{4,9})(?<month>-\\d\\d)?");
    private static final Pattern END_OF_DAY = Pattern.compile("24:00:00(\\.0*)?|23:59:60.*");
    private static final Pattern DAY_OR_MONTH_FIRST = Pattern.compile("\\d\\d?[/.-]\\d\\d?[/.-]\\d{2,4}\\b.*");
    private static final String EXAMPLE = "Write it as \"2024-02-01\" or \"2024-02-01T10:00:00Z\".";

    static TimeText parse(String text) {
        Matcher parts = FORM.matcher(withDay(text.strip()));
        if (!parts.matches()) {
            boolean ambiguous = DAY_OR_MONTH_FIRST.matcher(text.strip()).matches();
            throw unreadable(text, ambiguous ? "day and month are ambiguous" : "it is not in ISO 8601 form", EXAMPLE);
        }
        String time = parts.group("time");
        String offset = parts.group("offset");
        String zone = parts.group("zone");
        LocalDate date = part(text, "date", parts.group("date"), LocalDate::parse);
        ZoneId zoneId = zone == null ? null : Zones.parse(zone);
        if (time == null) {
            return new TimeText(text, date, null, null, zoneId);
        }
        LocalDateTime local = part(text, "time of day", time, each -> at(date, each));
        ZoneOffset fromUtc =
                offset == null ? null : part(text, "offset", offset.toUpperCase(Locale.ROOT), ZoneOffset::of);
        if (zoneId != null && "Z".equalsIgnoreCase(offset)) {
            // Z gives the instant and, unlike a number, claims nothing about the zone's offset.
            ZonedDateTime there = part(
                    text,
                    "time of day",
                    time,
                    each -> local.toInstant(ZoneOffset.UTC).atZone(zoneId));
            return new TimeText(text, there.toLocalDate(), there.toLocalTime(), there.getOffset(), zoneId);
        }
        return new TimeText(text, local.toLocalDate(), local.toLocalTime(), fromUtc, zoneId);
    }

    /** Returns the instant. A text with neither an offset nor a zone is read in the given zone. */
    Instant toInstant(ZoneId otherwise) {
        ZoneId readIn = zone != null ? zone : offset != null ? offset : otherwise;
        if (time == null) {
            return date.atStartOfDay(readIn).toInstant();
        }
        LocalDateTime local = date.atTime(time);
        List<ZoneOffset> valid = readIn.getRules().getValidOffsets(local);
        if (valid.isEmpty()) {
            ZoneOffsetTransition gap = readIn.getRules().getTransition(local);
            throw unreadable(
                    text,
                    "it lies in a daylight-saving gap: clocks in " + readIn + " jump from " + gap.getDateTimeBefore()
                            + " to " + gap.getDateTimeAfter(),
                    "Give a time outside the gap.");
        }
        if (offset != null && !valid.contains(offset)) {
            throw unreadable(
                    text,
                    readIn + " is at " + valid.get(0) + " then, not at " + offset,
                    "Correct the offset, or leave it out.");
        }
        return local.toInstant(offset != null ? offset : valid.get(0));
    }

    /** A year or a month stands for its first day. */
    private static String withDay(String text) {
        Matcher period = YEAR_OR_MONTH.matcher(text);
        if (!period.matches()) {
            return text;
        }
        return text + (period.group("month") == null ? "-01-01" : "-01");
    }

    /** Only {@link Instant} reads the midnight that ends a day, and a leap second. */
    private static LocalDateTime at(LocalDate date, String time) {
        return END_OF_DAY.matcher(time).matches()
                ? LocalDateTime.ofInstant(Instant.parse(date + "T" + time + "Z"), ZoneOffset.UTC)
                : date.atTime(LocalTime.parse(time));
    }

    private static <T> T part(String text, String name, String part, Function<String, T> parser) {
        try {
            return parser.apply(part);
        } catch (DateTimeException e) {
            throw unreadable(text, "the " + name + " " + part + " does not exist", "Correct the " + name + ".");
        }
    }

    private static IllegalArgumentException unreadable(String text, String cause, String fix) {
        return new IllegalArgumentException(
                "cannot read " + Text.quote(text) + " as a time, because " + cause + ". " + fix);
    }
}
