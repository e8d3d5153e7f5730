package dev.belljar.internal.text;

import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps passwords and tokens out of build logs and reports. */
public final class Secrets {

    public static final String MASK = "***";

    /** A shorter value would be found in harmless messages. */
    public static final int SHORTEST = 4;

    private static final int LONGEST_SHOWN = 200;
    private static final int TELLING_PIECE = 8;
    private static final Pattern LAYOUT = Pattern.compile("[\\s\\[\\]]");

    private static final String WORDS =
            "passw|passphrase|pwd|secret|token|credential|private|bearer|signature|cookie|(api|access|auth).?key|authorization";
    private static final Pattern NAME =
            Pattern.compile("(?i:" + WORDS + "|(^|[._-])(pass|pw|key|pin|auth|salt)($|[._-]))|[a-z](Key|Pass)$");

    /** A secret that names itself, a login in a URL, a PEM block, or a long word of letters and digits as keys have. */
    private static final Pattern VALUE = Pattern.compile(
            "(?i:" + WORDS
                    + ")\\w*[\"']?\\s*[=:]|(?i:bearer|basic) \\S|[:/][^\\s:/@]+[:/][^\\s/@]+@|-----BEGIN|(?=[a-zA-Z]*\\d)(?=\\d*[a-zA-Z])[a-zA-Z\\d]{20}");

    private Secrets() {}

    /** Returns the value, cut if it is long, or the mask if its name or form looks secret. */
    public static String mask(String name, String value) {
        if (isSecretName(name) || looksSecret(value)) {
            return MASK;
        }
        return value.length() > LONGEST_SHOWN ? value.substring(0, LONGEST_SHOWN) + "..." : value;
    }

    /** Returns the values of the system properties and environment variables whose names look secret. */
    public static Stream<String> ofThisJvm() {
        Properties properties = System.getProperties();
        return Stream.concat(
                        properties.stringPropertyNames().stream()
                                .filter(Secrets::isSecretName)
                                .map(key -> properties.getProperty(key, "")),
                        // The shell keeps its working directory in PWD and OLDPWD.
                        System.getenv().entrySet().stream()
                                .filter(variable -> isSecretName(variable.getKey())
                                        && !variable.getKey().matches("(OLD)?PWD"))
                                .map(Map.Entry::getValue))
                .filter(value -> !value.matches("(?i)true|false"));
    }

    /** Whether a message has the secret, or a long piece of it. Assertions cut their values, and put brackets around the part that differs. */
    public static boolean occursIn(String message, String secret) {
        String text = LAYOUT.matcher(message).replaceAll("");
        String sought =
                LAYOUT.matcher(Text.escape(secret.replaceAll("\\s", ""))).replaceAll("");
        int length = Math.min(sought.length(), TELLING_PIECE);
        return length > 0
                && IntStream.rangeClosed(0, sought.length() - length)
                        .anyMatch(start -> text.contains(sought.substring(start, start + length)));
    }

    public static boolean isSecretName(String name) {
        return NAME.matcher(name).find();
    }

    /** Judges by the start of the value alone. */
    public static boolean looksSecret(CharSequence value) {
        return VALUE.matcher(value.subSequence(0, Math.min(value.length(), 4 * LONGEST_SHOWN)))
                .find();
    }
}
