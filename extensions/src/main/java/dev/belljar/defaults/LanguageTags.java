package dev.belljar.defaults;

import dev.belljar.internal.text.Text;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a language tag or the text of {@link Locale#toString}, and strictly, because the JDK makes some locale of any text. */
final class LanguageTags {

    /** Numbered areas such as 419, and the codes for private use, which pseudo-locales have. */
    private static final Pattern OTHER_REGIONS = Pattern.compile("|\\d{3}|X[A-Z]|Q[M-Z]|AA|ZZ");

    /** No language, and the codes for private use. */
    private static final Pattern OTHER_LANGUAGES = Pattern.compile("|q[a-t][a-z]");

    /** The JDK's three locales whose variants a tag can hold only as private use. */
    private static final Map<String, String> OLDER_THAN_TAGS = Map.of(
            "ja-jp-jp", "ja-JP-x-lvariant-JP",
            "ja-jp-jp-u-ca-japanese", "ja-JP-x-lvariant-JP",
            "th-th-th", "th-TH-x-lvariant-TH",
            "th-th-th-u-nu-thai", "th-TH-x-lvariant-TH",
            "no-no-ny", "no-NO-x-lvariant-NY");

    /** Unlike a tag, {@code toString} keeps the place of an empty part, and puts the script after the variant. */
    private static final Pattern PRINTED = Pattern.compile("(?<language>[a-z]{2,3})?_(?<region>[A-Z]{2}|\\d{3})?"
            + "(?:_(?<variant>\\w+?))??(?:_#(?<script>[A-Z][a-z]{3})?[_-]?(?<extensions>\\w-[\\w-]+)?(?<!#))?(?<!_)");

    private LanguageTags() {}

    static Locale parse(String text) {
        if (text.isEmpty()) {
            return Locale.ROOT;
        }
        if (text.isBlank()) {
            throw unreadable(text, "it is blank");
        }
        String tag = asTag(text.strip());
        try {
            new Locale.Builder().setLanguageTag(tag);
        } catch (IllformedLocaleException e) {
            throw unreadable(text, "it is not a language tag");
        }
        Locale locale = Locale.forLanguageTag(tag);
        String language = locale.getLanguage();
        if (!OTHER_LANGUAGES.matcher(language).matches()
                && !isKnown(language, Locale.getISOLanguages(), Locale::getLanguage)
                && !isRareLanguage(locale, tag)) {
            throw unreadable(text, Text.quote(language) + " is not a known language code");
        }
        String region = locale.getCountry();
        if (!OTHER_REGIONS.matcher(region).matches()
                && !isKnown(region, Locale.getISOCountries(), Locale::getCountry)
                && locale.getDisplayCountry(Locale.ENGLISH).equals(region)) {
            throw unreadable(text, Text.quote(region) + " is not a known region code");
        }
        return locale;
    }

    private static String asTag(String text) {
        Matcher printed = PRINTED.matcher(text);
        String parts = !printed.matches()
                ? text
                : Stream.of(
                                Objects.requireNonNullElse(printed.group("language"), "und"),
                                printed.group("script"),
                                printed.group("region"),
                                printed.group("variant"),
                                printed.group("extensions"))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining("-"));
        String tag = parts.replace('_', '-');
        return OLDER_THAN_TAGS.getOrDefault(tag.toLowerCase(Locale.ROOT), tag);
    }

    private static boolean isKnown(String code, String[] standard, Function<Locale, String> part) {
        return List.of(standard).contains(code)
                || Stream.of(Locale.getAvailableLocales()).map(part).anyMatch(code::equals);
    }

    /**
     * Whether the JDK has a name for the language, though no data. That leaves out {@code deu}, which does not give German
     * formats, and {@code pt-BRA}, in which the JDK takes the country for the language.
     */
    private static boolean isRareLanguage(Locale locale, String tag) {
        String name = locale.getDisplayLanguage(Locale.ENGLISH);
        return (tag.startsWith(locale.getLanguage()) || tag.startsWith("i-"))
                && !name.equals(locale.getLanguage())
                && Stream.of(Locale.getISOLanguages())
                        .map(Locale::forLanguageTag)
                        .noneMatch(common -> common.getISO3Language().equals(locale.getLanguage())
                                || common.getDisplayLanguage(Locale.ENGLISH).equals(name));
    }

    private static IllegalArgumentException unreadable(String text, String cause) {
        return new IllegalArgumentException("cannot read " + Text.quote(text) + " as a locale, because " + cause
                + ". Write it as \"de\" or \"en-GB\".");
    }
}
