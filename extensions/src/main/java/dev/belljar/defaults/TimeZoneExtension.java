package dev.belljar.defaults;

import dev.belljar.internal.FeatureExtension;
import dev.belljar.internal.config.Zones;
import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.TimeZone;

/** Applies {@link WithTimeZone}. */
final class TimeZoneExtension extends FeatureExtension {

    TimeZoneExtension() {
        super(scope -> Zones.declaredBy(scope.annotations())
                .ifPresent(name -> apply(scope, name.parse(TimeZoneExtension::parse))));
    }

    private static void apply(Scope scope, TimeZone zone) {
        TimeZone before = TimeZone.getDefault();
        scope.onClose(() -> TimeZone.setDefault(before));
        TimeZone.setDefault(zone);
        scope.note().add("time zone", zone::getID);
    }

    /** {@link TimeZone} answers with GMT for what it does not know, such as {@code UTC+05:45}. */
    private static TimeZone parse(String name) {
        ZoneId wanted = Zones.parse(name);
        if (ZoneId.SHORT_IDS.containsKey(name.strip())) {
            return TimeZone.getTimeZone(name.strip());
        }
        if (wanted.normalized() instanceof ZoneOffset offset) {
            if (offset.getTotalSeconds() % 60 != 0) {
                throw new IllegalArgumentException(
                        "the default zone cannot be " + Text.quote(name) + ". Give an offset in whole minutes.");
            }
            if (TimeZone.getTimeZone(wanted).getRawOffset() != offset.getTotalSeconds() * 1000) {
                return TimeZone.getTimeZone(offset);
            }
        }
        return TimeZone.getTimeZone(wanted);
    }
}
