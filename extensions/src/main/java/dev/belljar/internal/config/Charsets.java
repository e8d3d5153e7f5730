package dev.belljar.internal.config;

import dev.belljar.internal.text.Text;
import java.nio.charset.Charset;

/** Reads the names of charsets. */
public final class Charsets {

    private Charsets() {}

    /** Returns the charset with this name or alias, or throws an {@link IllegalArgumentException} that gives examples. */
    public static Charset parse(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Text.quote(name) + " is not a known charset. Use a name such as \"windows-1251\" or \"Shift_JIS\".",
                    e);
        }
    }
}
