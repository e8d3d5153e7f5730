package dev.belljar.defaults;

import dev.belljar.internal.Text;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a locale strictly, because the JDK makes some locale of any text. */
final class LanguageTags {

    /** Numbered areas such as 419, and the codes for private use, which pseudo-locales have. */
    private static final Pattern OTHER_REGIONS = Pattern.compile("|\\d{3}|X[A-Z]|Q[M-Z]|AA|ZZ");

    private LanguageTags() {}

    static Locale parse(String text) {
        Locale locale;
        try {
            locale = new Locale.Builder()
                    .setLanguageTag(text.strip().replace('_', '-'))
                    .build();
        } catch (IllformedLocaleException e) {
            throw unreadable(text, "it is not a language tag");
        }
        String language = locale.getLanguage();
        if (language.isEmpty()) {
            throw unreadable(text, "it names no language");
        }
        if (!isKnown(language, Locale.getISOLanguages(), Locale::getLanguage)) {
            throw unreadable(text, Text.quote(language) + " is not a known language code");
        }
        String region = locale.getCountry();
        if (!OTHER_REGIONS.matcher(region).matches()
                && !isKnown(region, Locale.getISOCountries(), Locale::getCountry)) {
            throw unreadable(text, Text.quote(region) + " is not a known region code");
        }
        return locale;
    }

    private static boolean isKnown(String code, String[] standard, Function<Locale, String> part) {
        return List.of(standard).contains(code)
                || Stream.of(Locale.getAvailableLocales()).map(part).anyMatch(code::equals);
    }

    private static IllegalArgumentException unreadable(String text, String cause) {
        return new IllegalArgumentException("cannot read " + Text.quote(text) + " as a locale, because " + cause
                + ". Write it as \"de\" or \"en-GB\".");
    }
}
