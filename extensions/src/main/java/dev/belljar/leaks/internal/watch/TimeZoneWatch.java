package dev.belljar.leaks.internal.watch;

import java.time.Duration;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The default time zone. */
final class TimeZoneWatch implements Watch {

    @Override
    public Map<?, ?> read() {
        return Map.of("default", TimeZone.getDefault());
    }

    /** A zone's offset can be changed without its name. */
    @Override
    public @Nullable String show(Object key, @Nullable Object value) {
        if (!(value instanceof TimeZone zone)) {
            return null;
        }
        return zone.getID()
                + (zone.getRawOffset() == TimeZone.getTimeZone(zone.getID()).getRawOffset()
                        ? ""
                        : " at " + Duration.ofMillis(zone.getRawOffset()));
    }

    @Override
    public String fix(Object key) {
        return "@WithTimeZone";
    }
}
