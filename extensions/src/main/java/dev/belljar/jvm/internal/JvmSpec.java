package dev.belljar.jvm.internal;

import dev.belljar.internal.config.ConfiguredValue;
import dev.belljar.internal.fork.OptionVariables;
import dev.belljar.internal.text.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the annotations ask of one child JVM.
 *
 * @param origin the annotation that asks for the child, with the place where it stands
 * @param variables by name, in alphabetical order
 */
public record JvmSpec(
        String origin,
        Optional<ConfiguredValue<List<String>>> args,
        Optional<ConfiguredValue<Integer>> exitStatus,
        Map<String, ConfiguredValue<Variable>> variables) {

    public static final List<String> NOTE_LABELS = List.of("jvm", "environment");

    /** The value of an environment variable, or null to remove it. Messages show its {@code toString}, which keeps it secret. */
    public record Variable(@Nullable String value) {

        @Override
        public String toString() {
            return value == null ? "no value" : "a value";
        }
    }

    public List<String> options() {
        return args.map(ConfiguredValue::value).orElse(List.of());
    }

    /** Returns those of the variables that give a JVM options. */
    public List<String> optionVariables() {
        return OptionVariables.NAMES.stream().filter(variables::containsKey).toList();
    }

    /** Returns what a test that returns is to fail with, if each is to exit. */
    public Optional<String> missingExit() {
        return exitStatus.map(status ->
                status.origin() + ": expected an exit with status " + status.value() + ", but the test returned.");
    }

    /** Returns the text in quotes, unless it contains the value of a variable. */
    public String quoteUnlessSecret(String text) {
        boolean secret = variables.values().stream()
                .map(variable -> variable.value().value())
                .anyMatch(value -> value != null && !value.isEmpty() && text.contains(value));
        return secret ? "a name with a variable's value" : Text.quote(text);
    }

    /** Returns the rows of the failure note, by their labels. */
    public Map<String, String> noteRows() {
        Map<String, String> rows = new TreeMap<>();
        rows.put("jvm", "a child, for " + origin);
        if (!variables.isEmpty()) {
            rows.put(
                    "environment",
                    Stream.of(names("set: ", true), names("removed: ", false))
                            .flatMap(Optional::stream)
                            .collect(Collectors.joining("; ")));
        }
        return rows;
    }

    private Optional<String> names(String heading, boolean withValue) {
        return variables.entrySet().stream()
                .filter(variable -> (variable.getValue().value().value() != null) == withValue)
                .map(variable -> Text.escape(variable.getKey()))
                .reduce((first, second) -> first + ", " + second)
                .map(heading::concat);
    }
}
