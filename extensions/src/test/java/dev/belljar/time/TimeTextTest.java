package dev.belljar.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTextTest {

    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-29                                | 2024-02-28T23:00:00Z
            2024-02-29 10:00                          | 2024-02-29T09:00:00Z
            2024-02-29t10:00z                         | 2024-02-29T10:00:00Z
            ' 2024-02-29T10:00:01.000000005Z '        | 2024-02-29T10:00:01.000000005Z
            2024-02-29T10:00+01:00[Europe/Paris]      | 2024-02-29T09:00:00Z
            2024-02-29T10:00[Asia/Tokyo]              | 2024-02-29T01:00:00Z
            2024-02-29 10:00:00 +0545                 | 2024-02-29T04:15:00Z
            2024-10-27T02:30                          | 2024-10-27T00:30:00Z
            2024-10-27T02:30+01:00[Europe/Berlin]     | 2024-10-27T01:30:00Z
            2024-02                                   | 2024-01-31T23:00:00Z
            2024                                      | 2023-12-31T23:00:00Z
            2024-02-29T10:00[JST]                     | 2024-02-29T01:00:00Z
            2018-11-04[America/Sao_Paulo]             | 2018-11-04T03:00:00Z
            """)
    void readsEachForm(String text, Instant expected) {
        assertThat(TimeText.parse(text).toInstant(BERLIN)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01/02/2024                            | day and month are ambiguous. Write it as "2024-02-01"
            1.2.2024 10:00                        | day and month are ambiguous
            tomorrow                              | it is not in ISO 8601 form
            2023-02-29                            | the date 2023-02-29 does not exist
            2024-02-29T25:00                      | the time of day 25:00 does not exist
            2024-02-29T10:00+19:00                | the offset +19:00 does not exist
            2024-03-31T02:30                      | daylight-saving gap: clocks in Europe/Berlin jump from 2024-03-31T02:00 to 2024-03-31T03:00
            2024-02-29T10:00+05:00[Europe/Paris]  | Europe/Paris is at +01:00 then, not at +05:00
            2024-02-29T10:00[Europe/Berln]        | Did you mean "Europe/Berlin"?
            2024-02-29T10:00[PST]                 | "PST" stands for several time zones. Give a region
            2024-02-29T10:00[CEST]                | "CEST" is not a known time zone. Give a region
            2024-02-29T10:00+00:00[Europe/Paris]  | Europe/Paris is at +01:00 then
            2024-02-29T24:00:01Z                  | the time of day 24:00:01 does not exist
            2024-02-29T10:00:60Z                  | the time of day 10:00:60 does not exist
            2024-13                               | the date 2024-13-01 does not exist
            1709200800                            | it is not in ISO 8601 form
            20240229                              | it is not in ISO 8601 form
            10:00                                 | it is not in ISO 8601 form
            """)
    void namesTheCause(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TimeText.parse(text).toInstant(BERLIN))
                .withMessageContaining(cause);
    }

    @Test
    void readsWhateverTheJdkParsesToTheSameInstant() {
        List<Function<String, Instant>> parsers = List.of(
                Instant::parse,
                text -> ZonedDateTime.parse(text).toInstant(),
                text -> LocalDateTime.parse(text).atZone(BERLIN).toInstant());
        int read = 0;
        for (String date : List.of("2024-02-29T", "2016-12-31t", "0000-01-01T", "-0044-03-15T", "+12024-10-27T")) {
            for (String time :
                    List.of("10:00", "10:00:00.", "00:00:00.123456789", "24:00:00", "24:00:00.0", "23:59:60.5")) {
                for (String rest :
                        List.of("", "Z", "z", "+01", "-00:00", "+05:45:30", "Z[Asia/Tokyo]", "+01:00[UTC+01:00]")) {
                    for (Function<String, Instant> parser : parsers) {
                        String text = date + time + rest;
                        Instant expected;
                        try {
                            expected = parser.apply(text);
                        } catch (DateTimeException refused) {
                            continue;
                        }
                        read++;
                        assertThat(TimeText.parse(text).toInstant(BERLIN))
                                .as(text)
                                .isEqualTo(expected);
                    }
                }
            }
        }
        assertThat(read).isGreaterThan(150);
    }

    @Test
    void readsWhateverTheJdkWrites() {
        Random random = new Random(1);
        List<String> zones = ZoneId.getAvailableZoneIds().stream().sorted().toList();
        for (int i = 0; i < 2000; i++) {
            Instant instant = Instant.ofEpochSecond(
                    random.nextLong() >> random.nextInt(24, 40), random.nextLong(2) * random.nextLong(1_000_000_000));
            ZonedDateTime zoned = instant.atZone(ZoneId.of(zones.get(random.nextInt(zones.size()))));
            for (Object written : List.of(instant, zoned, zoned.toOffsetDateTime())) {
                assertThat(TimeText.parse(written.toString()).toInstant(BERLIN))
                        .as("%s", written)
                        .isEqualTo(instant);
            }
        }
    }
}
