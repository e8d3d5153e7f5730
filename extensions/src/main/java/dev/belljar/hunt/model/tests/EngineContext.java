package dev.belljar.hunt.model.tests;

import dev.belljar.internal.platform.PrivateNames;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.UniqueId;

/**
 * An engine, and the suites around it that do something for its tests. It is the first segment of a {@link SelectedTest}'s ID, so a test
 * inside such a suite differs from the same test outside.
 *
 * @param suites the names of their classes, the outermost first
 */
public record EngineContext(String engine, List<String> suites) {

    /** No class has it in its name. */
    private static final String SEPARATOR = ";";

    public static EngineContext of(UniqueId test) {
        List<String> parts = List.of(test.getSegments().get(0).getValue().split(SEPARATOR, -1));
        return new EngineContext(parts.get(0), parts.subList(1, parts.size()));
    }

    /** Returns the ID in this context of a test that an engine has found anywhere. */
    public UniqueId idOf(UniqueId found) {
        UniqueId root = UniqueId.forEngine(
                Stream.concat(Stream.of(engine), suites.stream()).collect(Collectors.joining(SEPARATOR)));
        UniqueId id = root;
        for (UniqueId.Segment segment : found.getSegments()) {
            id = segment.getType().equals(PrivateNames.ENGINE_SEGMENT) ? root : id.append(segment);
        }
        return id;
    }
}
