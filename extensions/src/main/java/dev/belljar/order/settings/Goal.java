package dev.belljar.order.settings;

import java.util.Locale;

/** What a hunt looks for. */
public enum Goal {
    ORDER,
    MACHINE,
    ALL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
