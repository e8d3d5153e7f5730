package dev.belljar.internal.running;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * How the default locale and time zone came to differ from the JVM's first. It reads them whenever a test starts or ends.
 *
 * <p>The first read of the zone fixes it, from {@code user.timezone}, which a suite may still be about to set. So the zone is left
 * alone in a build that does not use Belljar, and in a sequential run without that property until a test has ended.
 */
final class DefaultsHistory {

    private static final String ZONE = "user.timezone";

    private final ValueHistory<Locales> locales = new ValueHistory<>(Locales.current());
    private @Nullable ValueHistory<String> zones;
    private @Nullable String firstZoneProperty;
    private boolean zoneIsFixed;
    private boolean parallel;

    synchronized void watch(boolean inParallel) {
        parallel |= inParallel;
        if (zones == null) {
            firstZoneProperty = System.getProperty(ZONE);
            zones = new ValueHistory<>(firstZone());
        } else if (zoneIsFixed || !parallel) {
            return;
        }
        // In a parallel run the first thread to ask would otherwise make its test's property the zone of all tests.
        zoneIsFixed |= parallel;
        // Whatever has changed it so far is no test that is about to run.
        zones.see(zoneIsFixed ? TimeZone.getDefault().getID() : null, List.of());
    }

    /** Books any change since the last reading to the tests that have run since. */
    synchronized void read(List<RunningTest> running, boolean afterTest) {
        if (!locales.latest().areCurrent()) {
            locales.see(Locales.current(), running);
        }
        if (zones != null) {
            zoneIsFixed = zoneIsFixed || (afterTest && !wouldFixATestsZone(zones.first(), running));
            zones.see(zoneIsFixed ? TimeZone.getDefault().getID() : null, running);
        }
    }

    /** Returns a row for each default that is not the JVM's first, unless the note shows that value already. */
    synchronized Map<String, String> describe(RunningTest reader, Map<String, List<String>> shown) {
        Map<String, String> rows = new LinkedHashMap<>();
        locales.describe(reader, parallel, shown.get("locale")).ifPresent(text -> rows.put("locale", text));
        if (zones != null) {
            zones.describe(reader, parallel, shown.get("time zone")).ifPresent(text -> rows.put("time zone", text));
        }
        return rows;
    }

    /** A property that a scope is going to put back must not become the zone only because Belljar looked. */
    private boolean wouldFixATestsZone(String first, List<RunningTest> running) {
        String property = System.getProperty(ZONE);
        return !Objects.equals(property, firstZoneProperty)
                && !first.equals(property)
                && running.stream().anyMatch(test -> test.attachment() != null);
    }

    /** The JDK writes the property when it chooses the zone. Without one, only having it choose again tells the machine's zone. */
    private String firstZone() {
        if (firstZoneProperty != null && !firstZoneProperty.isEmpty()) {
            zoneIsFixed = true;
            return TimeZone.getTimeZone(firstZoneProperty).getID();
        }
        TimeZone found = TimeZone.getDefault();
        if (parallel) {
            return found.getID();
        }
        zoneIsFixed = Objects.equals(System.getProperty(ZONE), firstZoneProperty);
        TimeZone.setDefault(null);
        String first = TimeZone.getDefault().getID();
        System.getProperties().compute(ZONE, (key, written) -> firstZoneProperty);
        TimeZone.setDefault(zoneIsFixed ? found : null);
        return first;
    }

    private record Locales(Locale general, Locale format, Locale display) {

        static Locales current() {
            return new Locales(
                    Locale.getDefault(),
                    Locale.getDefault(Locale.Category.FORMAT),
                    Locale.getDefault(Locale.Category.DISPLAY));
        }

        /** It may say no to equal ones. */
        @SuppressWarnings("ReferenceEquality")
        boolean areCurrent() {
            return general == Locale.getDefault()
                    && format == Locale.getDefault(Locale.Category.FORMAT)
                    && display == Locale.getDefault(Locale.Category.DISPLAY);
        }

        /** Written out, because the JVM takes some 30 ms to link a record's first generated method, and every run would pay. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Locales that
                    && general.equals(that.general)
                    && format.equals(that.format)
                    && display.equals(that.display);
        }

        @Override
        public int hashCode() {
            return Objects.hash(general, format, display);
        }

        @Override
        public String toString() {
            return general.toLanguageTag()
                    + (format.equals(general) ? "" : " with FORMAT " + format.toLanguageTag())
                    + (display.equals(general) ? "" : " with DISPLAY " + display.toLanguageTag());
        }
    }
}
