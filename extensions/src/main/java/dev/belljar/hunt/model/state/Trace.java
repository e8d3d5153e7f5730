package dev.belljar.hunt.model.state;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a watching fork saw one test do, together with the class-level code around it.
 *
 * @param reads the fields that it used before it had assigned them, so that it depends on what they held
 * @param classReads the same for the class-level code
 * @param writes the fields that it assigned
 * @param initial the plain values with which the classes that it initialised began
 * @param firstUses those of their initialisers that used other state
 * @param answers a hash for each statement, of what it got from a table. The leaf's path is the phase
 * @param secrets the values that are masked in the changes
 * @param writtenAt the line that last changed the leaf in focus
 * @param readAt the line that first read the leaf in focus
 */
public record Trace(
        Set<String> reads,
        Set<String> classReads,
        Set<String> writes,
        List<StateChange> changes,
        Map<String, LeafValue> initial,
        List<FirstUse> firstUses,
        Map<Leaf, List<Integer>> answers,
        Set<String> secrets,
        Optional<SourceLine> writtenAt,
        Optional<SourceLine> readAt,
        ThreadTrace threads,
        Meanwhile meanwhile) {

    public static final Trace NONE = new Trace(
            Set.of(),
            Set.of(),
            Set.of(),
            List.of(),
            Map.of(),
            List.of(),
            Map.of(),
            Set.of(),
            Optional.empty(),
            Optional.empty(),
            ThreadTrace.NONE,
            Meanwhile.NOTHING);

    /** Returns the tables that have answered some statement otherwise than in the other trace. A test that fails early just asks less. */
    public Set<String> tablesAnsweringUnlike(Trace other) {
        return answers.entrySet().stream()
                .filter(own -> {
                    List<Integer> others = other.answers.getOrDefault(own.getKey(), List.of());
                    int common = Math.min(own.getValue().size(), others.size());
                    return !own.getValue().subList(0, common).equals(others.subList(0, common));
                })
                .map(own -> own.getKey().field())
                .collect(Collectors.toSet());
    }

    /**
     * A place in the project's code. Both parts are stack frames such as {@code Log.use(Log.java:12)}.
     *
     * @param caller the project's outermost frame, which is usually in the test; empty if that is the place itself
     */
    public record SourceLine(String frame, String caller) {

        /** Takes the project's frames of a stack, the innermost first. */
        public static Optional<SourceLine> of(List<String> frames) {
            return frames.stream()
                    .findFirst()
                    .map(first -> new SourceLine(first, frames.size() == 1 ? "" : frames.get(frames.size() - 1)));
        }

        @Override
        public String toString() {
            return frame + (caller.isEmpty() ? "" : ", from " + caller);
        }
    }

    /**
     * Where a fork cannot see reads, so that every test counts as a reader, and what it cannot set back.
     *
     * @param classes the classes that could not be rewritten, each with the reason
     * @param fields the fields that such classes or libraries may read, or {@link #EVERY_FIELD}
     * @param lasting the state that the fork has changed, and that the next fork may find so
     */
    public record BlindSpots(Map<String, String> classes, Set<String> fields, Set<String> lasting) {

        public static final BlindSpots NONE = new BlindSpots(Map.of(), Set.of(), Set.of());
        public static final String EVERY_FIELD = "*";
    }
}
