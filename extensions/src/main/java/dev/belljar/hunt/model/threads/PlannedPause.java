package dev.belljar.hunt.model.threads;

import java.time.Duration;
import java.util.Optional;
import org.junit.platform.engine.UniqueId;

/**
 * Tells a fork to pause the thread that comes to a point.
 *
 * @param onlyIn the one test in which it applies. Without one, it applies in each
 * @param mayEndEarly whether it is cut short once nothing in the JVM could notice the rest of it
 */
public record PlannedPause(Point point, long millis, Optional<UniqueId> onlyIn, boolean mayEndEarly) {

    /** In a longer test, a timeout that seems far off might still run out. */
    public static final Duration LONGEST_TEST_TO_END_EARLY = Duration.ofSeconds(3);

    private static final String WORD = "pause";

    public static PlannedPause of(Point point, long millis) {
        return new PlannedPause(point, millis, Optional.empty(), false);
    }

    /** Returns nothing for an instruction of another kind. */
    public static Optional<PlannedPause> fromInstruction(String instruction) {
        String[] parts = instruction.split(" ", 5);
        if (!parts[0].equals(WORD)) {
            return Optional.empty();
        }
        return Point.parse(parts[1])
                .map(point -> new PlannedPause(
                        point,
                        Long.parseLong(parts[2]),
                        Optional.of(parts[4]).filter(id -> !id.isEmpty()).map(UniqueId::parse),
                        Boolean.parseBoolean(parts[3])));
    }

    public String toInstruction() {
        return WORD + " " + point + " " + millis + " " + mayEndEarly + " "
                + onlyIn.map(UniqueId::toString).orElse("");
    }

    public boolean appliesIn(UniqueId test) {
        return onlyIn.map(test::equals).orElse(true);
    }
}
