package dev.belljar.internal.platform;

import java.util.Objects;
import java.util.TimeZone;

/** The JDK chooses the default zone at its first use, from {@code user.timezone}, which a suite may still be about to set. */
public final class DefaultZone {

    private static final String PROPERTY = "user.timezone";

    private DefaultZone() {}

    /** Returns the ID of the zone that it has chosen or would choose, and leaves the choice open if it was. No test may be running. */
    public static String peek() {
        String before = System.getProperty(PROPERTY);
        if (before != null && !before.isEmpty()) {
            return TimeZone.getTimeZone(before).getID();
        }
        String zone = TimeZone.getDefault().getID();
        // The JDK writes the property when it chooses the zone.
        if (!Objects.equals(before, System.getProperty(PROPERTY))) {
            TimeZone.setDefault(null);
            System.getProperties().compute(PROPERTY, (key, written) -> before);
        }
        return zone;
    }
}
