package dev.belljar.internal.text;

import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes JSON, in ASCII so that no reader can mistake the encoding. */
public final class Json {

    /** JSON that is to stand inside other JSON as it is. */
    public record Nested(String json) {}

    private Json() {}

    /** Returns an object that can be a value of another. */
    public static Nested nested(@Nullable Object... namesAndValues) {
        return new Nested(object(namesAndValues));
    }

    /** Returns an object on one line, from names and values in turn. */
    public static String object(@Nullable Object... namesAndValues) {
        StringJoiner members = new StringJoiner(", ", "{", "}");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            members.add(value(namesAndValues[i]) + ": " + value(namesAndValues[i + 1]));
        }
        return members.toString();
    }

    /** Returns an array of values that are JSON already, one on each line. */
    public static String lines(List<String> values) {
        return values.isEmpty() ? "[]" : values.stream().collect(Collectors.joining(",\n  ", "[\n  ", "\n]"));
    }

    /** Returns null, a boolean, a number or a collection as such, and anything else as text. */
    public static String value(@Nullable Object value) {
        if (value == null || value instanceof Boolean || value instanceof Number) {
            return String.valueOf(value);
        }
        if (value instanceof Nested nested) {
            return nested.json();
        }
        if (value instanceof Collection<?> values) {
            return values.stream().map(Json::value).collect(Collectors.joining(", ", "[", "]"));
        }
        StringBuilder text = new StringBuilder("\"");
        value.toString().chars().forEach(unit -> {
            if (unit < ' ' || unit > '~') {
                text.append("\\u").append(HexFormat.of().toHexDigits((char) unit));
            } else {
                text.append(unit == '"' || unit == '\\' ? "\\" : "").append((char) unit);
            }
        });
        return text.append('"').toString();
    }
}
