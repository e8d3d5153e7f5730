package dev.belljar.cases.internal.rendering;

import dev.belljar.internal.text.Secrets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which parts of an argument are secrets, which a name must not carry into logs and reports. */
enum Masking {

    /**
     * For what {@code toString} shows too: record components and map entries. A {@code key} or a {@code token} is often what
     * tells such cases apart, so only names that leave no doubt count.
     */
    CERTAIN_SECRETS,

    /** For everything inside an object without {@code toString}, which only Belljar would reveal: the leak report's rule. */
    POSSIBLE_SECRETS;

    private static final Pattern CERTAIN = Pattern.compile(
            "passw|passphrase|pwd|secret(?!ar)|credential|authorization|(api|access|auth|private|signing).?key"
                    + "|(api|access|auth|bearer|refresh|session).?token",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern WORD_BOUNDARY = Pattern.compile("(?<=[a-z])(?=[A-Z])");

    /** Whether to mask the value of a field or a map key. No secret is null, a boolean or a constant. */
    boolean hides(String name, @Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Enum<?>) {
            return false;
        }
        if (CERTAIN.matcher(name).find() && !(value instanceof Number)) {
            return true;
        }
        return this == POSSIBLE_SECRETS
                && (Secrets.isSecretName(name)
                        || Secrets.isSecretName(WORD_BOUNDARY.matcher(name).replaceAll("_")));
    }

    /** Whether to mask a text for its form, such as a URL with a login. */
    boolean hides(CharSequence text) {
        return this == POSSIBLE_SECRETS && Secrets.looksSecret(text);
    }
}
