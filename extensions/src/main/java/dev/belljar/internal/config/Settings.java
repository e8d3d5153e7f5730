package dev.belljar.internal.config;

import dev.belljar.internal.build.BuildTool;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;

/** The {@code belljar.*} settings of one run. Each is read once, so no test can change it for another. */
public final class Settings {

    /** Jupiter's switch for the extensions that a jar offers by itself. */
    public static final String AUTO_DETECTION = "junit.jupiter.extensions.autodetection.enabled";

    /** The parameter that tells the fork of a replay which variations were asked for. */
    public static final String REPLAYED_VARIATIONS = "dev.belljar.replayed.variations";

    private final Function<String, Optional<String>> parameters;
    private final Function<String, @Nullable String> environment;
    private final Map<String, Optional<ConfiguredValue<String>>> read = new ConcurrentHashMap<>();

    /** Reads JUnit's configuration parameters, and the environment where they are silent. */
    public Settings(Function<String, Optional<String>> parameters) {
        this(parameters, System::getenv);
    }

    Settings(Function<String, Optional<String>> parameters, Function<String, @Nullable String> environment) {
        this.parameters = parameters;
        this.environment = environment;
    }

    /** Returns the setting without surrounding blanks. A blank one counts as not given. */
    public Optional<ConfiguredValue<String>> get(String key) {
        return read.computeIfAbsent(key, k -> given(parameters.apply(k), k).or(() -> fromEnvironment(k)));
    }

    /** Returns the system property and the variable that give the setting, even if the build's own configuration outranks them. */
    Stream<ConfiguredValue<String>> fromCommandLine(String key) {
        return Stream.of(given(Optional.ofNullable(System.getProperty(key)), key), fromEnvironment(key))
                .flatMap(Optional::stream);
    }

    /** Returns the keys of all parameters, which JUnit tells from Platform 1.9. */
    public static Optional<Set<String>> keysOf(ConfigurationParameters parameters) {
        try {
            return Optional.of(parameters.keySet());
        } catch (IncompatibleClassChangeError olderPlatform) {
            return Optional.empty();
        }
    }

    /** Whether Jupiter may run tests at the same time. */
    public boolean parallel() {
        return isOn("junit.jupiter.execution.parallel.enabled");
    }

    /** Whether Jupiter or the vintage engine may run tests at the same time. */
    public boolean anyEngineParallel() {
        return parallel() || isOn("junit.vintage.execution.parallel.enabled");
    }

    /** Whether one of JUnit's own switches is on. */
    public boolean isOn(String key) {
        return parameters
                .apply(key)
                .map(value -> Boolean.parseBoolean(value.strip()))
                .orElse(false);
    }

    /** Returns the settings without which no failure of this run may come again. */
    public Map<String, String> forEachReplay() {
        return parameter(REPLAYED_VARIATIONS)
                .map(variations -> Map.of("belljar.hunt.with", variations))
                .orElse(Map.of());
    }

    /** Returns one of JUnit's own parameters. */
    Optional<String> parameter(String key) {
        return parameters.apply(key);
    }

    private Optional<ConfiguredValue<String>> fromEnvironment(String key) {
        String name = BuildTool.variableFor(key);
        return given(Optional.ofNullable(environment.apply(name)), "environment variable " + name);
    }

    private static Optional<ConfiguredValue<String>> given(Optional<String> value, String origin) {
        return value.map(String::strip)
                .filter(text -> !text.isEmpty())
                .map(text -> new ConfiguredValue<>(text, origin));
    }
}
