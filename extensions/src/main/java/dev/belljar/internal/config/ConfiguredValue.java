package dev.belljar.internal.config;

import dev.belljar.internal.text.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.platform.commons.JUnitException;

/**
 * A value that the user gave, with the place where it stands.
 *
 * @param origin such as {@code @WithClock on InvoiceTest.totals} or {@code belljar.seed}
 */
public record ConfiguredValue<V>(V value, String origin) {

    /** Returns an error that names the origin. The text gives the bad value, the cause and the fix. */
    public JUnitException problem(String text) {
        return BadConfiguration.error(origin + ": " + text);
    }

    /** Converts the value; an {@link IllegalArgumentException} from the parser becomes a {@link #problem}. */
    public <R> R parse(Function<? super V, R> parser) {
        try {
            return parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw problem(String.valueOf(e.getMessage()));
        }
    }

    /** Reads the value as one of the constants, in any letter case and with {@code -} for {@code _}. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final <E extends Enum<E>> E keyword(E... allowed) {
        String word = value.toString().replace('-', '_');
        for (E constant : allowed) {
            if (constant.name().equalsIgnoreCase(word)) {
                return constant;
            }
        }
        throw problem(Text.quote(value.toString()) + " is not a known value. Use one of: "
                + Arrays.stream(allowed)
                        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(", "))
                + ".");
    }
}
