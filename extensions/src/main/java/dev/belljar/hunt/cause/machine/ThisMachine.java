package dev.belljar.hunt.cause.machine;

import dev.belljar.hunt.model.Variations;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.fork.JvmCommand;
import dev.belljar.internal.platform.DefaultZone;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.Predicate;

/**
 * The machine that the hunt runs on.
 *
 * @param pins the traits that the build decides on every machine, each with the property or flag by which it does
 * @param allowsAccents whether a JVM can name a file with an accent, which it cannot under the POSIX locale
 */
public record ThisMachine(Variations traits, Map<Trait, String> pins, boolean allowsAccents) {

    /** To be called before any test has run in this JVM. */
    public static ThisMachine observe(BuildTool tool) {
        Variations traits = traitsWith(TimeZone.getDefault().getID());
        Map<Trait, String> pins = pinsAmong(new JvmCommand().optionsOfCommand(), tool::passesOnByItself);
        // Of the properties that are set once the JVM runs, only these two still take effect.
        tool.lateProperty("user.timezone")
                .filter(zone -> TimeZone.getTimeZone(zone).hasSameRules(TimeZone.getDefault()))
                .ifPresent(zone -> pins.put(Trait.ZONE, "user.timezone"));
        tool.lateProperty("java.io.tmpdir").ifPresent(folder -> pins.put(Trait.TEMP_FOLDER, "java.io.tmpdir"));
        return new ThisMachine(
                traits, pins, JvmCommand.commandLineCharset().newEncoder().canEncode(Factor.ACCENTED_NAME));
    }

    /** It is quick, and changes nothing that a test could notice. */
    public static Variations currentTraits() {
        return traitsWith(DefaultZone.peek());
    }

    private static Variations traitsWith(String zone) {
        return Variations.of(List.of(
                new Factor(Trait.LOCALE, Locale.getDefault().toLanguageTag()),
                new Factor(Trait.ZONE, zone),
                new Factor(Trait.CHARSET, Charset.defaultCharset().name()),
                new Factor(Trait.LINE_SEPARATOR, System.lineSeparator().equals("\r\n") ? "CRLF" : "LF"),
                new Factor(
                        Trait.PROCESSORS, Integer.toString(Runtime.getRuntime().availableProcessors())),
                Factor.ofTempFolder(System.getProperty("java.io.tmpdir"))));
    }

    static Map<Trait, String> pinsAmong(List<String> options, Predicate<String> isToolsOwn) {
        List<String> given = options.stream()
                .map(option -> option.replaceFirst("^-D", "").replaceFirst("(?s)=.*", ""))
                .toList();
        Map<Trait, String> pins = new EnumMap<>(Trait.class);
        for (Trait trait : Trait.values()) {
            trait.switches().stream()
                    .filter(given::contains)
                    .filter(isToolsOwn.negate())
                    .findFirst()
                    .ifPresent(name -> pins.put(trait, name));
        }
        return pins;
    }

    /** A fork usually has an empty temporary folder of its own, but one that the build has chosen may hold what its tests need. */
    List<String> optionsForForks() {
        return pins.containsKey(Trait.TEMP_FOLDER)
                ? List.of("-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"))
                : List.of();
    }

    boolean canImitate(Factor factor) {
        return factor.equals(Factor.PLAIN_FOLDER)
                ? traits.named(factor.name()).map(factor::equals).orElse(true)
                : allowsAccents || !factor.equals(Factor.ACCENTED_FOLDER);
    }

    /** Says why a factor cannot be imitated. */
    String whyNot(Factor factor) {
        return "This machine cannot imitate " + factor
                + (factor.equals(Factor.PLAIN_FOLDER)
                        ? ", because the forks' folders lie in its own, which is "
                                + traits.named(factor.name()).orElseThrow()
                                + ". If tests with files fail, try another java.io.tmpdir."
                        : ", because its JVM allows only ASCII in the names of files. Run the build with LC_ALL=C.UTF-8.");
    }
}
