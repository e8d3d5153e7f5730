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
    private static final String DEFAULT = "2025-06-17T10:20:30Z";

    private final Given<TimeText> configured;

    StartTime(Settings settings) {
        configured = parse(settings.get(SETTING).orElse(new Given<>(DEFAULT, SETTING)));
    }

    TestClock clockAt(Site site) {
        Given<TimeText> start = site.nearestText(WithClock.class, "value", WithClock::value)
                .map(StartTime::parse)
                .orElse(configured);
        // An annotation is nearer than the setting.
        Optional<ZoneId> inValue = Optional.ofNullable(
                start.equals(configured) ? null : start.value().zone());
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
        String text = configured.value().text();
        return text.equals(DEFAULT)
                        || site.nearestText(WithClock.class, "value", WithClock::value)
                                .isPresent()
                ? Map.of()
                : Map.of(SETTING, text);
    }

    private static Given<TimeText> parse(Given<String> text) {
        return new Given<>(text.parse(TimeText::parse), text.origin());
    }
}
