package dev.belljar.hunt.cause.machine;

import java.util.List;
import java.util.Locale;

/** One way in which machines differ. */
public enum Trait {
    LOCALE("user.language", "user.country", "user.region", "user.language.format", "user.country.format"),
    ZONE("user.timezone"),
    CHARSET("file.encoding"),
    LINE_SEPARATOR("line.separator"),
    PROCESSORS("-XX:ActiveProcessorCount"),
    TEMP_FOLDER("java.io.tmpdir"),
    IDENTITY_HASH("-XX:hashCode");

    private final String switches;

    Trait(String... switches) {
        this.switches = String.join(" ", switches);
    }

    /** Returns the system properties and the flags of the JVM that decide it. */
    List<String> switches() {
        return List.of(switches.split(" "));
    }

    /** Whether the system property tells of this trait, so that a JVM which imitates it must not inherit the property. */
    boolean showsIn(String property) {
        return this == LOCALE
                ? property.matches("user\\.(language|country|region|script|variant|extensions)(\\..*)?")
                : switches().contains(property);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
