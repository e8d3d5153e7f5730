package dev.belljar.internal.build;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells one build from another, across JVMs.
 *
 * @param process the tool's process, which runs many builds if it is a daemon
 * @param task the module's or project's test task
 * @param run tells the builds of one process apart
 */
public record BuildId(long process, long task, long run) {

    private static final Pattern TEXT = Pattern.compile("([0-9a-f]{16})_([0-9a-f]{16})_([0-9a-f]{16})$");

    /** Returns an identity that no other JVM shares. */
    public static BuildId unique() {
        return new BuildId(new SecureRandom().nextLong(), 0, 0);
    }

    /** Without a run, the result is this JVM's alone. */
    static BuildId of(String process, String task, Optional<String> run) {
        return new BuildId(hash(process), hash(task), run.map(BuildId::hash).orElseGet(() -> unique().process));
    }

    /** Reads the {@link #text} with which a name ends. */
    public static Optional<BuildId> atEndOf(String name) {
        Matcher parts = TEXT.matcher(name);
        return parts.find()
                ? Optional.of(new BuildId(
                        HexFormat.fromHexDigitsToLong(parts.group(1)),
                        HexFormat.fromHexDigitsToLong(parts.group(2)),
                        HexFormat.fromHexDigitsToLong(parts.group(3))))
                : Optional.empty();
    }

    /** Returns a form that is safe in a file name. */
    public String text() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(process) + "_" + hex.toHexDigits(task) + "_" + hex.toHexDigits(run);
    }

    /** Returns a number that is the same for all tasks known to be of this build, and as good as random between builds. */
    public long build() {
        return new SplittableRandom(process + 31 * run).nextLong();
    }

    /** Whether the other is of this build, or could be: a daemon does not tell its tasks which others ran with them. */
    public boolean mayShareBuildWith(BuildId other) {
        return process == other.process && (run == other.run || task != other.task);
    }

    private static long hash(String text) {
        return text.chars().asLongStream().reduce(0, (hash, unit) -> new SplittableRandom(hash + unit).nextLong());
    }
}
