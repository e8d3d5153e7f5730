package dev.belljar.hunt.model.state;

import java.util.Optional;

/**
 * Tells a fork to hold one test in the middle, to run the others, and then to let it go on.
 *
 * @param position that of the held test in the order, counting from 1
 * @param state as {@link #plain} writes it
 * @param change the test is held once it has changed the state so many times. With none, it is held before it first uses the state
 * @param isControl whether the tests run one after the other instead. The test is then held for as long as the earlier ones took
 */
public record PlannedHold(int position, String state, int change, boolean isControl) {

    private static final String WORD = "hold";

    /** Returns the name of some state with only such characters as no shell or setting acts on. */
    public static String plain(String state) {
        return state.replace('$', '.').replaceAll("[^\\w.]", "_");
    }

    /** Returns nothing for an instruction of another kind. */
    public static Optional<PlannedHold> fromInstruction(String instruction) {
        String[] parts = instruction.split(" ", -1);
        return parts[0].equals(WORD)
                ? Optional.of(new PlannedHold(
                        Integer.parseInt(parts[1]),
                        parts[2],
                        Integer.parseInt(parts[3]),
                        Boolean.parseBoolean(parts[4])))
                : Optional.empty();
    }

    public String toInstruction() {
        return WORD + " " + position + " " + state + " " + change + " " + isControl;
    }
}
