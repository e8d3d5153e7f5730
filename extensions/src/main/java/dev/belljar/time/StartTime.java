package dev.belljar.time;

import dev.belljar.internal.Given;
import dev.belljar.internal.Settings;
import dev.belljar.internal.Site;
import dev.belljar.internal.Zones;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;

/** Works out from annotations and settings where a clock starts. */
final class StartTime {

    private static final String SETTING = "belljar.clock";

    private final Optional<Given<TimeText>> configured;

    StartTime(Settings settings) {
        configured = settings.get(SETTING).map(StartTime::parse);
    }

    TestClock clockAt(Site site) {
        Optional<Given<TimeText>> annotated =
                site.nearestText(WithClock.class, "value", WithClock::value).map(StartTime::parse);
        Given<TimeText> start = annotated.or(() -> configured).orElse(Default.START);
        // An annotation is nearer than the setting.
        Optional<ZoneId> inValue = annotated.map(given -> given.value().zone());
        ZoneId zone = site.nearestText(WithClock.class, "zone", WithClock::zone)
                .map(given -> given.parse(Zones::parse))
                .or(() -> inValue)
                .or(() -> Zones.declaredAt(site).map(given -> given.parse(Zones::parse)))
                .or(() -> Optional.ofNullable(start.value().zone()))
                .or(() -> Optional.ofNullable(start.value().offset()))
                .orElse(ZoneOffset.UTC);
        return TestClock.at(start.<Instant>parse(text -> text.toInstant(zone))).withZone(zone);
    }

    /** Returns the setting that a replay at the site must repeat, if there is one. */
    Map<String, String> replaySettings(Site site) {
        return configured
                .filter(given -> site.nearestText(WithClock.class, "value", WithClock::value)
                        .isEmpty())
                .map(given -> Map.of(SETTING, given.value().text()))
                .orElse(Map.of());
    }

    private static Given<TimeText> parse(Given<String> text) {
        return new Given<>(text.parse(TimeText::parse), text.origin());
    }

    /** Read only when a test asks for a clock, because setting up the JDK's parsers takes long. */
    private static final class Default {
        static final Given<TimeText> START = parse(new Given<>("2025-06-17T10:20:30Z", SETTING));
    }
}
