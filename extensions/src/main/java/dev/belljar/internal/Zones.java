package dev.belljar.internal;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;

/** Reads the names of time zones. */
public final class Zones {

    private Zones() {}

    /** Returns the zone, or throws an {@link IllegalArgumentException} that suggests one. */
    public static ZoneId parse(String text) {
        String name = text.strip();
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            // Between abbreviations, a near miss is another part of the world.
            Optional<String> meant = Spelling.closest(name, ZoneId.getAvailableZoneIds())
                    .filter(zone -> zone.contains("/") || zone.equalsIgnoreCase(name));
            throw new IllegalArgumentException(
                    Text.quote(text) + " is not a known time zone. "
                            + meant.map(zone -> "Did you mean " + Text.quote(zone) + "?")
                                    .orElse(
                                            "Give a region such as \"Europe/Berlin\", or an offset such as \"+05:45\"."),
                    e);
        }
    }
}
