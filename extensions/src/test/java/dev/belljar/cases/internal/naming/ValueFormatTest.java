package dev.belljar.cases.internal.naming;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.DateFormat;
import java.text.MessageFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class ValueFormatTest {

    private static void assertAsMessageFormat(String type, String style, Object value) {
        MessageFormat jdk = new MessageFormat("{0," + type + "," + style + "}", Locale.US);
        if (jdk.getFormats()[0] instanceof DateFormat dates) {
            dates.setTimeZone(TimeZone.getTimeZone("UTC"));
        }

        // From JDK 20 a narrow space stands before AM and PM.
        assertThat(ValueFormat.parse(type, style).apply(value))
                .isEqualTo(jdk.format(new Object[] {value}).replace('\u202f', ' '));
    }

    @Test
    void everyStyleGivesWhatMessageFormatGivesInUsEnglishAndUtc() {
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            long whole = random.nextLong() >> random.nextInt(20, 64);
            for (String style :
                    List.of("", "integer", " Percent ", "currency", "#.00", "000 'pcs'", "0.0E0", "#,##0.0;(#)")) {
                Stream.of(whole, whole / 1000.0, BigDecimal.valueOf(whole, 4))
                        .forEach(number -> assertAsMessageFormat("number", style, number));
            }
            for (String style :
                    List.of("", "short", "medium", "LONG", "full", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", "EEE w")) {
                assertAsMessageFormat("date", style, new Date(whole));
                assertAsMessageFormat("time", style, whole);
            }
        }
    }

    @Test
    void otherTimesShowTheDateAndHourThatTheyHold() {
        assertThat(Stream.of(
                                Instant.parse("2024-02-29T23:30:00Z"),
                                LocalDate.of(1500, 3, 1),
                                LocalTime.of(23, 30),
                                LocalDateTime.of(2024, 3, 31, 2, 30),
                                OffsetDateTime.parse("2024-02-29T23:30+05:45"),
                                ZonedDateTime.parse("2024-02-29T23:30+09:00[Asia/Tokyo]"))
                        .map(ValueFormat.parse("date", "yyyy-MM-dd HH:mmXXX")::apply))
                .containsExactly(
                        "2024-02-29 23:30Z",
                        "1500-03-01 00:00Z",
                        "1970-01-01 23:30Z",
                        "2024-03-31 02:30Z",
                        "2024-02-29 23:30+05:45",
                        "2024-02-29 23:30+09:00");
    }

    @Test
    void theCompactStylesOfLaterJdksWorkOnAll() {
        assertThat(ValueFormat.parse("number", "compact_short").apply(2000)).isEqualTo("2K");
    }
}
