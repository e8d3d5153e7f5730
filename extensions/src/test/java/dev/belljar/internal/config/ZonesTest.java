package dev.belljar.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZonesTest {

    @Test
    void readsEveryZoneOfTheJdkButTheAmbiguousOnes() {
        List<String> refused = new ArrayList<>();
        for (String id : TimeZone.getAvailableIDs()) {
            try {
                assertThat(Zones.parse(id).getRules())
                        .as(id)
                        .isEqualTo(TimeZone.getTimeZone(id).toZoneId().getRules());
            } catch (IllegalArgumentException e) {
                refused.add(id);
            }
        }

        assertThat(refused)
                .containsExactlyInAnyOrder("ACT", "ART", "AST", "BST", "CST", "ECT", "IST", "MIT", "NST", "PST", "SST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"GMT+5", "GMT-08", "GMT+5:30", "GMT-330", "GMT+0545", "GMT+12:45"})
    void readsTheOffsetsOfTimeZone(String id) {
        assertThat(Zones.parse(id)).isEqualTo(TimeZone.getTimeZone(id).toZoneId());
    }

    @ParameterizedTest
    @ValueSource(strings = {"GMT+5:3", "GMT+5:60", "jst", "PDT", ""})
    void refusesWhatTimeZoneWouldTakeForGmt(String id) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Zones.parse(id))
                .withMessageContaining("is not a known time zone");
    }
}
