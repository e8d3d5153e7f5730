package dev.belljar.time;

import dev.belljar.internal.config.AnnotationLookup;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.config.Zones;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;

/** Works out from annotations and settings where a clock starts. */
final class StartTime {

    private static final String SETTING = "belljar.clock";

    private final Optional<ConfiguredValue<TimeText>> configured;

    StartTime(Settings settings) {
        configured = settings.get(SETTING).map(StartTime::parse);
    }

    TestClock clockAt(AnnotationLookup annotations) {
        Optional<ConfiguredValue<TimeText>> annotated = annotations
                .nearestText(WithClock.class, "value", WithClock::value)
                .map(StartTime::parse);
        ConfiguredValue<TimeText> start = annotated.or(() -> configured).orElse(Default.START);
        // An annotation is nearer than the setting.
        Optional<ZoneId> inValue = annotated.map(given -> given.value().zone());
        ZoneId zone = annotations
                .nearestText(WithClock.class, "zone", WithClock::zone)
                .map(given -> given.parse(Zones::parse))
                .or(() -> inValue)
                .or(() -> Zones.declaredBy(annotations).map(given -> given.parse(Zones::parse)))
                .or(() -> Optional.ofNullable(start.value().zone()))
                .or(() -> Optional.ofNullable(start.value().offset()))
                .orElse(ZoneOffset.UTC);
        return TestClock.at(start.<Instant>parse(text -> text.toInstant(zone))).withZone(zone);
    }

    /** Returns the setting that a replay under these annotations must repeat, if there is one. */
    Map<String, String> replaySettings(AnnotationLookup annotations) {
        return configured
                .filter(given -> annotations
                        .nearestText(WithClock.class, "value", WithClock::value)
                        .isEmpty())
                .map(given -> Map.of(SETTING, given.value().text()))
                .orElse(Map.of());
    }

    private static ConfiguredValue<TimeText> parse(ConfiguredValue<String> text) {
        return new ConfiguredValue<>(text.parse(TimeText::parse), text.origin());
    }

    /** Read only when a test asks for a clock, because setting up the JDK's parsers takes long. */
    private static final class Default {
        static final ConfiguredValue<TimeText> START = parse(new ConfiguredValue<>("2025-06-17T10:20:30Z", SETTING));
    }
}
