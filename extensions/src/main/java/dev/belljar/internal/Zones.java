package dev.belljar.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;
import java.util.Optional;
import org.junit.platform.commons.support.ReflectionSupport;

/** Reads the names of time zones. */
public final class Zones {

    private Zones() {}

    /** Returns the name of the default zone that an annotation sets at the site. */
    public static Optional<Given<String>> declaredAt(Site site) {
        if (!site.has(Zones::setsDefault)) {
            return Optional.empty();
        }
        Site.Entries<String> entries =
                (annotation, origin) -> setsDefault(annotation) ? Map.of("value", valueOf(annotation)) : Map.of();
        return site.nearestByKey(entries, null).values().stream().findFirst();
    }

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

    private static boolean setsDefault(Annotation annotation) {
        return annotation.annotationType().isAnnotationPresent(SetsDefaultZone.class);
    }

    private static String valueOf(Annotation annotation) {
        Method value = ReflectionSupport.findMethod(annotation.annotationType(), "value")
                .orElseThrow();
        return String.valueOf(ReflectionSupport.invokeMethod(value, annotation));
    }
}
