package dev.belljar.leaks.internal;

import java.util.Map;
import java.util.TimeZone;

/** The default time zone. */
final class TimeZoneWatch implements Watch {

    @Override
    public String kind() {
        return "time-zone";
    }

    @Override
    public Map<?, ?> read() {
        return Map.of("default", TimeZone.getDefault().getID());
    }

    @Override
    public String fix(String name) {
        return "@WithTimeZone";
    }
}
