package dev.belljar.cases;

import dev.belljar.internal.Given;
import dev.belljar.internal.Names;
import dev.belljar.internal.Text;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.platform.commons.JUnitException;

/** A name pattern, checked against its method once and then applied to each row. */
final class NamePattern {

    private static final Pattern PLACEHOLDER = Pattern.compile(
            "\\{(\\d{1,9}|\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)((?:\\.[^\\s.{}]+)*)}");
    private static final Pattern INDEX_FIRST = Pattern.compile("[^{]{0,10}\\{index}([^\\d{].*)?", Pattern.DOTALL);

    private final Given<String> pattern;
    private final Signature signature;
    private final String displayName;
    private final List<BiConsumer<ShownRow, CaseName>> parts = new ArrayList<>();

    NamePattern(Given<String> pattern, Signature signature, String displayName) {
        this.pattern = pattern;
        this.signature = signature;
        this.displayName = Rendering.plain(displayName);
        String text = pattern.value();
        if (text.isBlank()) {
            throw pattern.problem(
                    "the name " + Text.quote(text) + " is blank. Leave it out, or write one such as \"{arguments}\".");
        }
        int end = 0;
        for (Matcher matcher = PLACEHOLDER.matcher(text); matcher.find(); end = matcher.end()) {
            addLiteral(text.substring(end, matcher.start()));
            parts.add(placeholder(matcher.group(), matcher.group(1), matcher.group(2)));
        }
        addLiteral(text.substring(end));
    }

    /** Whether the index alone keeps names apart: it is never cut off, and no digit can follow it. */
    boolean startsWithIndex() {
        return INDEX_FIRST.matcher(pattern.value()).matches();
    }

    CaseName nameOf(Row row, int index, Renderers renderers) {
        ShownRow shown = new ShownRow(signature, row, index, renderers);
        CaseName name = new CaseName();
        parts.forEach(part -> part.accept(shown, name));
        return name;
    }

    private void addLiteral(String text) {
        String escaped = Text.escape(text);
        parts.add((row, name) -> name.addFixed(escaped));
    }

    private BiConsumer<ShownRow, CaseName> placeholder(String placeholder, String root, String path) {
        return switch (placeholder) {
            case "{index}" -> (row, name) -> name.addFixed(String.valueOf(row.index()));
            case "{displayName}" -> (row, name) -> name.addValue(displayName);
            case "{arguments}" -> ShownRow::addAllTo;
            default -> argument(placeholder, root, path);
        };
    }

    private BiConsumer<ShownRow, CaseName> argument(String placeholder, String root, String path) {
        boolean numbered = Character.isDigit(root.charAt(0));
        int position = numbered ? numbered(placeholder, root) : named(placeholder, root);
        List<String> steps =
                path.isEmpty() ? List.of() : List.of(path.substring(1).split("\\.", -1));
        boolean ofParameter = !numbered || position < signature.indexed().size();
        return (row, name) -> {
            try {
                name.addValue(ofParameter ? row.parameter(position, steps) : row.argument(position, steps));
            } catch (PropertyPath.UnknownStep e) {
                throw problem(placeholder, String.valueOf(e.getMessage()));
            }
        };
    }

    private int numbered(String placeholder, String root) {
        int position = Integer.parseInt(root);
        if (position >= signature.indexed().size() && !signature.aggregates()) {
            throw problem(placeholder, "the method has no parameter at that position. " + validNames());
        }
        return position;
    }

    private int named(String placeholder, String root) {
        List<Parameter> parameters = signature.fillable();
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
        IntStream.range(0, signature.indexed().size()).forEach(position -> names.add(String.valueOf(position)));
        signature.fillable().stream().filter(Parameter::isNamePresent).forEach(each -> names.add(each.getName()));
        return "Use one of: {" + String.join("}, {", names) + "}.";
    }

    private JUnitException problem(String placeholder, String text) {
        String where = pattern.origin().equals(signature.origin()) ? "" : " for " + Names.of(signature.method());
        return pattern.problem("cannot fill " + Text.escape(placeholder) + " in " + Text.quote(pattern.value()) + where
                + ", because " + text);
    }
}
