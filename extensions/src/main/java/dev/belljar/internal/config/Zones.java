package dev.belljar.internal.config;

import dev.belljar.internal.text.Spelling;
import dev.belljar.internal.text.Text;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the names of time zones. */
public final class Zones {

    /** The JDK gives each of these one zone, but people also use it for another: its BST is in Bangladesh. */
    private static final Set<String> AMBIGUOUS =
            Set.of("ACT", "ART", "AST", "BST", "CST", "ECT", "IST", "MIT", "NST", "PST", "SST");

    /** {@code TimeZone} reads {@code GMT+5:30}, where {@link ZoneId} wants two digits for the hour. */
    private static final Pattern SHORT_HOUR = Pattern.compile("(?<=^GMT[+-])(?=\\d:?\\d\\d$)");

    private Zones() {}

    /** Returns the name of the default zone that the nearest annotation sets. */
    public static Optional<ConfiguredValue<String>> declaredBy(AnnotationLookup annotations) {
        return annotations.nearestMarked(SetsDefaultZone.class, "value", Object::toString, null);
    }

    /** Returns the zone, or throws an {@link IllegalArgumentException} that suggests one. */
    public static ZoneId parse(String text) {
        String name = text.strip();
        if (AMBIGUOUS.contains(name)) {
            throw new IllegalArgumentException(Text.quote(text) + " stands for several time zones. Give a region: "
                    + Text.quote(ZoneId.of(name, ZoneId.SHORT_IDS).getId()) + " is the one that the JDK takes.");
        }
        try {
            return ZoneId.of(SHORT_HOUR.matcher(name).replaceFirst("0"), ZoneId.SHORT_IDS);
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
