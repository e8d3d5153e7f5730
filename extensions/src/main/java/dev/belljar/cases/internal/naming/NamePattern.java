package dev.belljar.cases.internal.naming;

import dev.belljar.cases.internal.binding.MethodBinding;
import dev.belljar.cases.internal.binding.Row;
import dev.belljar.cases.internal.rendering.Renderers;
import dev.belljar.cases.internal.rendering.Rendering;
import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import java.lang.reflect.Parameter;
import java.text.ChoiceFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.JUnitException;

/** A name pattern, checked against its method once and then applied to each row. */
public final class NamePattern {

    private static final Pattern INDEX_FIRST = Pattern.compile("[^{]{0,10}\\{index}([^\\d{].*)?", Pattern.DOTALL);
    private static final Map<String, String> EXAMPLES = Map.of(
            "number", "{0,number,#.00}",
            "date", "{0,date,yyyy-MM-dd}",
            "time", "{0,time,HH:mm}",
            "choice", "{0,choice,0#none|1#one|1<many}");

    private final ConfiguredValue<String> pattern;
    private final MethodBinding binding;
    private final String displayName;
    private final Part whole;

    public NamePattern(ConfiguredValue<String> pattern, MethodBinding binding, String displayName) {
        this.pattern = pattern;
        this.binding = binding;
        this.displayName = Rendering.plain(displayName);
        String text = pattern.value();
        if (text.isBlank()) {
            throw pattern.problem(
                    "the name " + Text.quote(text) + " is blank. Leave it out, or write one such as \"{arguments}\".");
        }
        whole = parse(text);
    }

    /** Whether the index alone keeps names apart: it is never cut off, and no digit can follow it. */
    public boolean startsWithIndex() {
        return INDEX_FIRST.matcher(pattern.value()).matches();
    }

    public CaseName nameOf(Row row, int index, Renderers renderers) {
        RowTexts shown = new RowTexts(binding, row, index, renderers);
        CaseName name = new CaseName();
        whole.addTo(shown, name);
        if (name.isBlank()) {
            name.addFixed("[" + index + "]");
        }
        return name;
    }

    private Part parse(String text) {
        List<Part> parts = new ArrayList<>();
        int end = 0;
        for (Placeholder next = Placeholder.find(text, 0); next != null; next = Placeholder.find(text, end)) {
            parts.add(literal(text.substring(end, next.start())));
            parts.add(placeholder(next));
            end = next.end();
        }
        parts.add(literal(text.substring(end)));
        return (row, name) -> parts.forEach(part -> part.addTo(row, name));
    }

    private static Part literal(String text) {
        String escaped = Text.escape(text);
        return (row, name) -> name.addFixed(escaped);
    }

    private Part placeholder(Placeholder placeholder) {
        boolean parameter =
                binding.fillable().stream().anyMatch(each -> each.getName().equals(placeholder.root()));
        return switch (placeholder.text()) {
            case "{index}" -> (row, name) -> name.addFixed(String.valueOf(row.index()));
            case "{displayName}" -> (row, name) -> name.addValue(displayName);
            // Beside the name of a set, its name would say nothing new.
            case "{arguments}" ->
                pattern.value().contains("{argumentSetName}") ? RowTexts::addArgumentsTo : RowTexts::addAllTo;
            case "{argumentsWithNames}" -> parameter ? argument(placeholder) : RowTexts::addArgumentsTo;
            case "{argumentSetName}", "{argumentSetNameOrArgumentsWithNames}" ->
                parameter ? argument(placeholder) : RowTexts::addAllTo;
            default ->
                placeholder.root().equals("index") && placeholder.path().isEmpty()
                        ? formatted(
                                placeholder, RowTexts::index, (row, name) -> name.addFixed(String.valueOf(row.index())))
                        : argument(placeholder);
        };
    }

    private Part argument(Placeholder placeholder) {
        String root = placeholder.root();
        List<String> path = placeholder.path();
        boolean numbered = Character.isDigit(root.charAt(0));
        int position = numbered ? numbered(placeholder.text(), root) : named(placeholder.text(), root);
        boolean ofParameter = !numbered || position < binding.indexed().size();
        Part plain = (row, name) ->
                name.addValue(ofParameter ? row.parameter(position, path) : row.argument(position, path));
        Part part = placeholder.type().isEmpty()
                ? plain
                : formatted(placeholder, row -> row.value(position, ofParameter, path), plain);
        return (row, name) -> {
            try {
                part.addTo(row, name);
            } catch (PropertyPath.UnknownStep e) {
                throw problem(placeholder.text(), String.valueOf(e.getMessage()));
            }
        };
    }

    /** A value that does not fit its format, such as null, is shown as it is, so that its case still runs. */
    private Part formatted(Placeholder placeholder, Function<RowTexts, @Nullable Object> value, Part plain) {
        String style = placeholder.style();
        if (style == null) {
            throw problem(
                    placeholder.text(), "it has no closing brace. Add one, and double each apostrophe in the format.");
        }
        try {
            if (placeholder.type().equals("choice")) {
                return choice(new ChoiceFormat(style), value, plain);
            }
            ValueFormat format = ValueFormat.parse(placeholder.type(), style);
            return (row, name) -> {
                String text = format.apply(value.apply(row));
                if (text == null) {
                    plain.addTo(row, name);
                } else {
                    name.addValue(Rendering.plain(text));
                }
            };
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw problem(
                    placeholder.text(),
                    Text.quote(style) + " is no " + placeholder.type() + " format. Write it like "
                            + EXAMPLES.get(placeholder.type()) + ".");
        }
    }

    /** Each text of a choice is a pattern in its turn. */
    private Part choice(ChoiceFormat format, Function<RowTexts, @Nullable Object> value, Part plain) {
        Map<String, Part> choices = new HashMap<>();
        for (Object text : format.getFormats()) {
            choices.put(text.toString(), parse(text.toString()));
        }
        if (choices.isEmpty()) {
            throw new IllegalArgumentException("no choices");
        }
        return (row, name) -> {
            Part chosen =
                    value.apply(row) instanceof Number number ? choices.get(format.format(number.doubleValue())) : null;
            (chosen == null ? plain : chosen).addTo(row, name);
        };
    }

    private int numbered(String placeholder, String root) {
        int position = Integer.parseInt(root);
        if (position >= binding.indexed().size() && !binding.aggregates()) {
            throw problem(placeholder, "the method has no parameter at that position. " + validNames());
        }
        return position;
    }

    private int named(String placeholder, String root) {
        List<Parameter> parameters = binding.fillable();
        for (int position = 0; position < parameters.size(); position++) {
            if (!parameters.get(position).isNamePresent()) {
                throw problem(
                        placeholder,
                        "the class was compiled without parameter names. Add the compiler flag -parameters. "
                                + validNames());
            }
            if (parameters.get(position).getName().equals(root)) {
                return position;
            }
        }
        throw problem(placeholder, "no argument is called " + Text.escape(root) + ". " + validNames());
    }

    private String validNames() {
        List<String> names = new ArrayList<>(List.of("index", "arguments", "displayName"));
        IntStream.range(0, binding.indexed().size()).forEach(position -> names.add(String.valueOf(position)));
        binding.fillable().stream().filter(Parameter::isNamePresent).forEach(each -> names.add(each.getName()));
        return "Use one of: {" + String.join("}, {", names) + "}.";
    }

    private JUnitException problem(String placeholder, String text) {
        String where = pattern.origin().equals(binding.origin()) ? "" : " for " + Names.of(binding.method());
        return pattern.problem("cannot fill " + Text.escape(placeholder) + " in " + Text.quote(pattern.value()) + where
                + ", because " + text);
    }

    private interface Part {
        void addTo(RowTexts row, CaseName name);
    }
}
