package dev.belljar.jvm.internal.child;

import dev.belljar.jvm.internal.wire.Question;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.platform.engine.ConfigurationParameters;

/** The configuration parameters of the parent. An extension there cannot list them, so the child asks for each that it needs. */
final class ParentsSettings implements ConfigurationParameters {

    /** One test runs at a time. The parent captures the output, and what a test leaves in a child ends with it. */
    private static final Map<String, String> OVERRIDDEN = Map.of(
            "junit.jupiter.execution.parallel.enabled", "false",
            "junit.platform.output.capture.stdout", "false",
            "junit.platform.output.capture.stderr", "false",
            "belljar.leaks", "off");

    private final ParentLink parent;
    private final Map<String, Optional<String>> known = new ConcurrentHashMap<>();

    ParentsSettings(ParentLink parent, Path folder) {
        this.parent = parent;
        OVERRIDDEN.forEach((key, value) -> known.put(key, Optional.of(value)));
        known.put(
                "junit.platform.reporting.output.dir",
                Optional.of(folder.resolve("published").toString()));
    }

    @Override
    public Optional<String> get(String key) {
        return known.computeIfAbsent(
                key, unknown -> parent.ask(Question.SETTING, key).stream().findFirst());
    }

    @Override
    public Optional<Boolean> getBoolean(String key) {
        return get(key).map(Boolean::parseBoolean);
    }

    /** Jupiter does not call it. It has the keys that were asked for so far. */
    @Override
    public Set<String> keySet() {
        return known.keySet().stream().filter(key -> get(key).isPresent()).collect(Collectors.toSet());
    }

    /** JUnit 6 has removed the method. */
    @SuppressWarnings({"deprecation", "MissingOverride", "EffectivelyPrivate"})
    public int size() {
        return keySet().size();
    }
}
