package dev.belljar.hunt.cause.machine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.model.Variation;
import dev.belljar.internal.config.Charsets;
import dev.belljar.internal.config.Zones;
import dev.belljar.internal.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IllformedLocaleException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A trait with one of its values, such as {@code locale=tr-TR}. */
public record Factor(Trait trait, String value) implements Variation {

    static final String KIND = "machine-dependent";

    /** It stands for any identity hash codes but one set, which would tell nothing once the code has changed. */
    public static final Factor OTHER_HASHES = new Factor(Trait.IDENTITY_HASH, "other");

    static final Factor PLAIN_FOLDER = new Factor(Trait.TEMP_FOLDER, "plain");
    static final Factor ACCENTED_FOLDER = new Factor(Trait.TEMP_FOLDER, "accent");
    static final String ACCENTED_NAME = "\u00e9";

    /** The names are as short as those of {@code ForkFolders}, and for the same reason. */
    private static final Map<String, String> FOLDERS = Map.of("plain", "p", "blank", "a b", "accent", ACCENTED_NAME);

    private static final Map<String, String> SEPARATORS = Map.of("LF", "\n", "CRLF", "\r\n");

    /** Reads a value, or throws an {@link IllegalArgumentException} that says what is wrong. */
    static Factor parse(Trait trait, String value) {
        return new Factor(
                trait,
                switch (trait) {
                    case LOCALE -> languageTag(value);
                    case ZONE -> TimeZone.getTimeZone(Zones.parse(value)).getID();
                    case CHARSET -> Charsets.parse(value).name();
                    case LINE_SEPARATOR -> oneOf(trait, value, SEPARATORS.keySet());
                    case PROCESSORS -> processors(value);
                    case TEMP_FOLDER -> oneOf(trait, value, FOLDERS.keySet());
                    case IDENTITY_HASH -> oneOf(trait, value, Set.of(OTHER_HASHES.value));
                });
    }

    static Factor ofTempFolder(String path) {
        if (!US_ASCII.newEncoder().canEncode(path)) {
            return ACCENTED_FOLDER;
        }
        return path.contains(" ") ? new Factor(Trait.TEMP_FOLDER, "blank") : PLAIN_FOLDER;
    }

    @Override
    public String name() {
        return trait.toString();
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public String fix(Optional<Variation> passing, boolean isJUnit4) {
        return MachineFix.of(this, passing.map(Factor.class::cast).orElse(this), isJUnit4);
    }

    @Override
    public boolean decides(String property) {
        return trait.showsIn(property);
    }

    @Override
    public boolean standsForHashCodes() {
        return trait == Trait.IDENTITY_HASH;
    }

    @Override
    public List<String> options() {
        return switch (trait) {
            case LOCALE -> {
                Locale locale = Locale.forLanguageTag(value);
                yield List.of("-Duser.language=" + locale.getLanguage(), "-Duser.country=" + locale.getCountry());
            }
            case ZONE -> List.of("-Duser.timezone=" + value);
            case CHARSET -> List.of("-Dfile.encoding=" + value);
            case LINE_SEPARATOR -> List.of("-Dline.separator=" + SEPARATORS.get(value));
            case PROCESSORS -> List.of("-XX:ActiveProcessorCount=" + value);
            case TEMP_FOLDER, IDENTITY_HASH -> List.of();
        };
    }

    @Override
    public List<String> prepare(Path folder) throws IOException {
        List<String> options = new ArrayList<>(options());
        if (trait == Trait.LOCALE) {
            options.addAll(restOfLocale());
        } else if (trait == Trait.TEMP_FOLDER) {
            options.add(
                    "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve(requireNonNull(FOLDERS.get(value)))));
        }
        return options;
    }

    @Override
    public String toString() {
        return trait + "=" + value;
    }

    /** The JDK would take each part that is not given from this machine, and a part for formats or display outranks the general one. */
    private List<String> restOfLocale() {
        Locale locale = Locale.forLanguageTag(value);
        int extensions = value.indexOf("-u-");
        Map<String, String> parts = new TreeMap<>(Map.of(
                "user.script", locale.getScript(),
                "user.variant", locale.getVariant(),
                "user.extensions", extensions < 0 ? "" : value.substring(extensions + 1)));
        Map.of("user.language", locale.getLanguage(), "user.country", locale.getCountry())
                .forEach((key, part) -> Stream.of(key + ".format", key + ".display")
                        .filter(special -> System.getProperty(special) != null)
                        .forEach(special -> parts.put(special, part)));
        if (System.getProperty("user.region") != null) {
            parts.put("user.region", locale.getCountry());
        }
        return parts.entrySet().stream()
                .map(part -> "-D" + part.getKey() + "=" + part.getValue())
                .toList();
    }

    private static String languageTag(String value) {
        try {
            Locale locale =
                    new Locale.Builder().setLanguageTag(value.replace('_', '-')).build();
            if (locale.getLanguage().length() <= 3) {
                return locale.toLanguageTag();
            }
        } catch (IllformedLocaleException unreadable) {
            // Reported below, like the name of a language in place of its code.
        }
        throw new IllegalArgumentException(
                "cannot read " + Text.quote(value) + " as a locale. Give a language tag such as \"tr-TR\".");
    }

    private static String processors(String value) {
        if (!value.matches("[1-9][0-9]{0,2}")) {
            throw new IllegalArgumentException(
                    "cannot imitate " + Text.quote(value) + " processors. Give a whole number from 1 to 999.");
        }
        return value;
    }

    private static String oneOf(Trait trait, String value, Set<String> known) {
        return known.stream()
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Text.quote(value) + " is not a known value of " + trait
                        + ". Use one of: " + String.join(", ", new TreeSet<>(known)) + "."));
    }
}
