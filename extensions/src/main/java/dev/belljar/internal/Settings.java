package dev.belljar.internal;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The {@code belljar.*} settings of one run. Each is read once, so no test can change it for another. */
public final class Settings {

    private final Function<String, Optional<String>> parameters;
    private final Function<String, @Nullable String> environment;
    private final Map<String, Optional<Given<String>>> read = new ConcurrentHashMap<>();

    /** Reads JUnit's configuration parameters, and the environment where they are silent. */
    public Settings(Function<String, Optional<String>> parameters) {
        this(parameters, System::getenv);
    }

    Settings(Function<String, Optional<String>> parameters, Function<String, @Nullable String> environment) {
        this.parameters = parameters;
        this.environment = environment;
    }

    /** Returns the setting without surrounding blanks. A blank one counts as not given. */
    public Optional<Given<String>> get(String key) {
        return read.computeIfAbsent(key, k -> given(parameters.apply(k), k).or(() -> fromEnvironment(k)));
    }

    /** Returns what a command line gave for the setting, even if the build's own configuration outranks it. */
    public Optional<Given<String>> fromCommandLine(String key) {
        return given(Optional.ofNullable(System.getProperty(key)), key).or(() -> fromEnvironment(key));
    }

    /** Whether Jupiter may run tests at the same time. */
    public boolean parallel() {
        return isOn("junit.jupiter.execution.parallel.enabled");
    }

    /** Whether one of JUnit's own switches is on. */
    public boolean isOn(String key) {
        return parameters
                .apply(key)
                .map(value -> Boolean.parseBoolean(value.strip()))
                .orElse(false);
    }

    static String environmentName(String key) {
        return key.replace('.', '_').toUpperCase(Locale.ROOT);
    }

    private Optional<Given<String>> fromEnvironment(String key) {
        String name = environmentName(key);
        return given(Optional.ofNullable(environment.apply(name)), "environment variable " + name);
    }

    private static Optional<Given<String>> given(Optional<String> value, String origin) {
        return value.map(String::strip).filter(text -> !text.isEmpty()).map(text -> new Given<>(text, origin));
    }
}
