package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.rendering.ToStringText;
import java.text.DateFormat;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.Format;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * A number, date or time format of {@link java.text.MessageFormat}, in US English and UTC on every machine. The named styles
 * are spelt out here, because the JDK's patterns for them change between its versions.
 */
final class ValueFormat {

    private static final Map<String, String> NUMBER_STYLES =
            Map.of("", "#,##0.###", "integer", "#,##0", "percent", "#,##0%", "currency", "¤#,##0.00");
    private static final Map<String, NumberFormat.Style> COMPACT_STYLES =
            Map.of("compact_short", NumberFormat.Style.SHORT, "compact_long", NumberFormat.Style.LONG);
    private static final Map<String, String> DATE_STYLES = Map.of(
            "", "MMM d, y", "short", "M/d/yy", "medium", "MMM d, y", "long", "MMMM d, y", "full", "EEEE, MMMM d, y");
    private static final Map<String, String> TIME_STYLES = Map.of(
            "", "h:mm:ss a", "short", "h:mm a", "medium", "h:mm:ss a", "long", "h:mm:ss a z", "full", "h:mm:ss a zzzz");

    private final Format format;

    private ValueFormat(Format format) {
        this.format = format;
    }

    /** Throws an {@link IllegalArgumentException} if the style is neither a known name nor a valid pattern. */
    static ValueFormat parse(String type, String style) {
        String name = style.strip().toLowerCase(Locale.ROOT);
        if (!type.equals("number")) {
            Map<String, String> styles = type.equals("date") ? DATE_STYLES : TIME_STYLES;
            DateFormat format = new SimpleDateFormat(styles.getOrDefault(name, style), Locale.US);
            format.setTimeZone(TimeZone.getTimeZone(ZoneOffset.UTC));
            return new ValueFormat(format);
        }
        NumberFormat.Style compact = COMPACT_STYLES.get(name);
        return new ValueFormat(
                compact != null
                        ? NumberFormat.getCompactNumberInstance(Locale.US, compact)
                        : new DecimalFormat(
                                NUMBER_STYLES.getOrDefault(name, style), DecimalFormatSymbols.getInstance(Locale.US)));
    }

    /** Returns null for a value of a kind that the format does not take. */
    @Nullable
    String apply(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        return ToStringText.attempt(() -> {
            ZonedDateTime moment = momentOf(value);
            return moment != null && format instanceof DateFormat dates
                    ? inOwnZone(dates, moment)
                    : format.format(value);
        });
    }

    @SuppressWarnings("JavaUtilDate")
    private static String inOwnZone(DateFormat dates, ZonedDateTime moment) {
        DateFormat copy = (DateFormat) dates.clone();
        copy.setTimeZone(TimeZone.getTimeZone(moment.getZone().normalized()));
        // Unlike Date, java.time has no Julian years.
        ((GregorianCalendar) copy.getCalendar()).setGregorianChange(new Date(Long.MIN_VALUE));
        return copy.format(Date.from(moment.toInstant()));
    }

    /** A value without a zone shows the date and time that it holds. So do JDBC's, which hold them in the machine's zone. */
    private static @Nullable ZonedDateTime momentOf(Object value) {
        Object time = switch (value.getClass().getName()) {
            case "java.sql.Date" -> LocalDate.parse(value.toString());
            case "java.sql.Time" -> LocalTime.parse(value.toString());
            default -> value instanceof Calendar calendar ? ((Calendar) calendar.clone()).toInstant() : value;
        };
        if (time instanceof Instant instant) {
            return instant.atZone(ZoneOffset.UTC);
        }
        if (time instanceof LocalDate date) {
            return date.atStartOfDay(ZoneOffset.UTC);
        }
        if (time instanceof LocalTime ofDay) {
            return ofDay.atDate(LocalDate.EPOCH).atZone(ZoneOffset.UTC);
        }
        if (time instanceof LocalDateTime local) {
            return local.atZone(ZoneOffset.UTC);
        }
        return time instanceof OffsetDateTime || time instanceof ZonedDateTime
                ? ZonedDateTime.from((Temporal) time)
                : null;
    }
}
