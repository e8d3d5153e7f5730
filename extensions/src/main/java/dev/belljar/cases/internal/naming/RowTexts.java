package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.binding.MethodBinding;
import dev.belljar.cases.internal.binding.Row;
import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import dev.belljar.cases.internal.rendering.Shortening;
import dev.belljar.cases.internal.rendering.ToStringText;
import dev.belljar.internal.text.Text;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;

/** The texts that one row offers to a name pattern. */
record RowTexts(MethodBinding binding, Row row, int index, Renderers renderers) {

    private static final String MISSING = "<missing>";
    private static final int MOST_ARGUMENTS = 100;

    /** Text that cannot be mistaken for null, for two arguments or for its surroundings when it has no quotes. */
    private static final Pattern CLEAR_WITHOUT_QUOTES = Pattern.compile("\"(?!null\"| )[^,\\\\\"]+(?<! )\"");

    void addAllTo(CaseName name) {
        String setName = row.name();
        if (setName == null) {
            addArgumentsTo(name);
            return;
        }
        name.addValue(Rendering.plain(setName));
        if (binding.consumed(row) > 0) {
            CaseName arguments = new CaseName();
            addArgumentsTo(arguments);
            name.addDetail(" (" + arguments.longForm() + ")");
        }
    }

    /** Shows an argument as its source gave it. */
    String argument(int position, List<String> path) {
        if (position >= row.size()) {
            return MISSING;
        }
        return path.isEmpty() ? text(position) : show(PropertyPath.follow(row.value(position), path));
    }

    /** Shows what a parameter will hold. Only a path or an aggregator makes the row be converted for this. */
    String parameter(int position, List<String> path) {
        if (!binding.fills(position, row)) {
            return MISSING;
        }
        boolean indexed = position < binding.indexed().size();
        if (indexed && path.isEmpty()) {
            return text(position);
        }
        Object value;
        try {
            value = binding.preview(position, row, index);
        } catch (RuntimeException | AssertionError | LinkageError e) {
            // The case meets the same failure when it runs, and reports it then.
            return indexed ? text(position) : "<invalid>";
        }
        return show(PropertyPath.follow(value instanceof ArgumentsAccessor all ? all.toList() : value, path));
    }

    /** Returns a value for a format, or null if there is none. Text is converted first, so that a CSV row has numbers. */
    @Nullable
    Object value(int position, boolean ofParameter, List<String> path) {
        if (ofParameter ? !binding.fills(position, row) : position >= row.size()) {
            return null;
        }
        boolean indexed = position < binding.indexed().size();
        if (!ofParameter || (indexed && path.isEmpty() && !(row.value(position) instanceof String))) {
            return PropertyPath.follow(row.value(position), path);
        }
        Object converted;
        try {
            converted = binding.preview(position, row, index);
        } catch (RuntimeException | AssertionError | LinkageError e) {
            return null;
        }
        return PropertyPath.follow(converted, path);
    }

    void addArgumentsTo(CaseName name) {
        int count = binding.consumed(row);
        if (count == 0) {
            name.addFixed("<no arguments>");
        }
        for (int position = 0; position < Math.min(count, MOST_ARGUMENTS); position++) {
            name.addFixed(position == 0 ? label(position) : ", " + label(position));
            name.addValue(text(position));
        }
        if (count > MOST_ARGUMENTS) {
            name.addFixed(", " + Shortening.ELLIPSIS);
        }
    }

    private String label(int position) {
        String header = row.cells().get(position).header();
        if (header != null) {
            return Rendering.plain(header) + " = ";
        }
        List<Parameter> indexed = binding.indexed();
        return position < indexed.size() && indexed.get(position).isNamePresent()
                ? Text.escape(indexed.get(position).getName()) + " = "
                : "";
    }

    /** Text that stands for a value of another type, as in a CSV row, is shown as that value was written. */
    private String text(int position) {
        Row.Cell cell = row.cells().get(position);
        String text = cell.name() == null ? show(cell.value()) : cell.text(renderers);
        boolean converted = cell.name() == null
                && binding.options().quoteTextArguments()
                && cell.value() instanceof String
                && position < binding.indexed().size()
                && !binding.indexed().get(position).getType().isInstance(cell.value());
        return converted && CLEAR_WITHOUT_QUOTES.matcher(text).matches() ? text.substring(1, text.length() - 1) : text;
    }

    /** Blank text keeps its quotes in any case, since nothing else would show it. */
    private String show(@Nullable Object value) {
        if (!binding.options().quoteTextArguments()
                && (value instanceof CharSequence || value instanceof Character)
                && renderers.render(value) == null) {
            String text = ToStringText.attempt(value::toString);
            if (text != null) {
                return Rendering.plain(text);
            }
        }
        return Rendering.of(value, renderers);
    }
}
