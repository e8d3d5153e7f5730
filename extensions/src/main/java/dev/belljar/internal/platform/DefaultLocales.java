package dev.belljar.internal.platform;

import java.util.Locale;

/** The JVM's three default locales. Setting the first overwrites the other two. */
public record DefaultLocales(Locale general, Locale format, Locale display) {

    public static DefaultLocales current() {
        return new DefaultLocales(
                Locale.getDefault(),
                Locale.getDefault(Locale.Category.FORMAT),
                Locale.getDefault(Locale.Category.DISPLAY));
    }

    public void restore() {
        Locale.setDefault(general);
        Locale.setDefault(Locale.Category.FORMAT, format);
        Locale.setDefault(Locale.Category.DISPLAY, display);
    }

    @Override
    public String toString() {
        return general.toLanguageTag()
                + (format.equals(general) ? "" : ", for formats " + format.toLanguageTag())
                + (display.equals(general) ? "" : ", for display " + display.toLanguageTag());
    }
}
