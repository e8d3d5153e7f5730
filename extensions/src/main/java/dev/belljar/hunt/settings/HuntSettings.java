package dev.belljar.hunt.settings;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.config.Settings;
import dev.belljar.internal.text.Text;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * All settings of one hunt.
 *
 * @param causes the names of the causes that are to be hunted
 * @param timeout how long a test may take before it counts as hanging
 * @param pause the longest pause of a thread that a test has to stand
 */
public record HuntSettings(
        List<String> causes,
        Duration budget,
        Duration timeout,
        Duration pause,
        long seed,
        int forks,
        Shard shard,
        IgnoredFindings ignored) {

    public static final String HUNT = "belljar.hunt";
    public static final String REPLAY = "belljar.hunt.replay";
    public static final String WITH = "belljar.hunt.with";

    /** Another name of {@link #WITH}, which released replay commands have. */
    public static final String MACHINE = "belljar.hunt.machine";

    public static final String WHY = "belljar.hunt.why";
    public static final String FROM = "belljar.hunt.from";

    /** The settings that ask for a replay or an explanation, and that no fork must get. */
    public static final List<String> NOT_FOR_FORKS = List.of(REPLAY, WITH, MACHINE, WHY, FROM);

    public static final String ENGINE = "belljar-hunt";

    /** The cause that is hunted by default, and the only one that needs all tests in one JVM. */
    public static final String ORDER = "order";

    private static final Duration LEAST_DEFAULT_TIMEOUT = Duration.ofSeconds(5);
    private static final Pattern SHORT_FORM = Pattern.compile("(\\d+h)?(\\d+m)?(\\d+s)?", Pattern.CASE_INSENSITIVE);

    private static final Pattern PAUSE = Pattern.compile("([1-9]\\d{0,5}) *(m?s)", Pattern.CASE_INSENSITIVE);

    /** Returns the setting that asks for a replay or a hunt. A value that cannot be read counts, so that it gets reported. */
    public static Optional<ConfiguredValue<String>> request(Settings settings) {
        return settings.get(REPLAY)
                .or(() -> variations(settings))
                .or(() -> why(settings))
                .or(() -> hunt(settings));
    }

    /** Returns a setting that asks why one test has failed, which outranks a hunt through the whole suite. */
    public static Optional<ConfiguredValue<String>> why(Settings settings) {
        return settings.get(WHY).or(() -> settings.get(FROM));
    }

    /** Returns the setting that names the variations of a replay. */
    public static Optional<ConfiguredValue<String>> variations(Settings settings) {
        return settings.get(WITH).or(() -> settings.get(MACHINE));
    }

    /** Returns the setting that asks for a hunt, which a replay outranks. */
    public static Optional<ConfiguredValue<String>> hunt(Settings settings) {
        return settings.get(HUNT).filter(given -> !given.value().equalsIgnoreCase("false"));
    }

    public static HuntSettings from(Settings settings, Vocabulary vocabulary) {
        List<String> causes = hunt(settings)
                .map(given -> given.parse(vocabulary::parseCauses))
                .orElse(List.of(ORDER));
        Duration budget = settings.get(HUNT + ".budget")
                .map(given -> given.parse(HuntSettings::duration))
                .orElse(Duration.ofMinutes(10));
        Duration timeout = settings.get(HUNT + ".timeout")
                .map(given -> given.parse(HuntSettings::duration))
                .orElse(Collections.max(List.of(budget.dividedBy(10), LEAST_DEFAULT_TIMEOUT)));
        Duration pause = settings.get(HUNT + ".pause")
                .map(given -> given.parse(text -> pause(text, timeout)))
                .orElse(Duration.ofSeconds(1));
        long seed = settings.get(HUNT + ".seed")
                .map(given -> number(given, Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(0L);
        long forks = settings.get(HUNT + ".forks")
                .map(given -> number(given, 1, 256))
                .orElse(1L);
        Shard shard = settings.get(HUNT + ".shard")
                .map(given -> given.parse(Shard::parse))
                .orElse(Shard.WHOLE);
        IgnoredFindings ignored = settings.get(HUNT + ".ignore")
                .map(given -> given.parse(text -> IgnoredFindings.parse(text, vocabulary)))
                .orElse(IgnoredFindings.NONE);
        // Who asks about one test wants the whole answer, whatever the build has set for its regular hunts.
        return why(settings).isPresent()
                ? new HuntSettings(
                        vocabulary.causes(),
                        budget,
                        timeout,
                        pause,
                        seed,
                        (int) forks,
                        Shard.WHOLE,
                        IgnoredFindings.NONE)
                : new HuntSettings(causes, budget, timeout, pause, seed, (int) forks, shard, ignored);
    }

    /** Returns, say, {@code 10:00}. */
    public static String minutes(Duration duration) {
        return String.format(Locale.ROOT, "%d:%02d", duration.toMinutes(), duration.toSecondsPart());
    }

    private static Duration pause(String text, Duration timeout) {
        Matcher parts = PAUSE.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "cannot read " + Text.quote(text) + " as a pause. Write it as \"500ms\" or \"2s\".");
        }
        Duration pause = Duration.of(
                Long.parseLong(parts.group(1)), parts.group(2).length() == 1 ? ChronoUnit.SECONDS : ChronoUnit.MILLIS);
        if (pause.multipliedBy(2).compareTo(timeout) > 0) {
            throw new IllegalArgumentException("a test that is paused for " + text + " would seem to hang. Raise "
                    + HUNT + ".timeout to twice that or more.");
        }
        return pause;
    }

    private static Duration duration(String text) {
        String compact = text.replace(" ", "");
        try {
            Duration duration = Duration.parse(SHORT_FORM.matcher(compact).matches() ? "PT" + compact : compact);
            if (duration.toNanos() > 0) {
                return duration;
            }
        } catch (DateTimeException | ArithmeticException unreadable) {
            // Reported below, like a duration that is not positive.
        }
        throw new IllegalArgumentException("cannot read " + Text.quote(text)
                + " as a positive duration. Write it as \"5m\", \"90s\" or \"PT5M\".");
    }

    private static long number(ConfiguredValue<String> given, long least, long most) {
        try {
            long number = Long.parseLong(given.value());
            if (least <= number && number <= most) {
                return number;
            }
        } catch (NumberFormatException unreadable) {
            // Reported below, like a number out of range.
        }
        throw given.problem("cannot use " + Text.quote(given.value()) + ". Give a whole number"
                + (least < 0 ? "." : " from " + least + " to " + most + "."));
    }
}
