package dev.belljar.order.model;

import java.util.List;
import java.util.Map;

/**
 * Where a search has seen less than it usually does.
 *
 * @param notRewritten the classes whose reads could not be seen, each with the reason
 * @param keepOwnOrder the classes whose methods could not be put in another order
 * @param mindWatching the tests that fail only while static state is watched
 * @param mindOthersRepeating the tests that fail only after another class has run twice
 * @param untriedTests how many tests leave values that did not meet all their readers within the trials' allowance
 * @param machineNotes what the hunt for the machine has left out or passed over, in sentences
 */
public record Limits(
        Map<String, String> notRewritten,
        List<String> keepOwnOrder,
        List<String> mindWatching,
        List<String> mindOthersRepeating,
        int untriedTests,
        List<String> machineNotes) {

    public static final Limits NONE = new Limits(Map.of(), List.of(), List.of(), List.of(), 0, List.of());

    public Limits withMachineNotes(List<String> notes) {
        return new Limits(notRewritten, keepOwnOrder, mindWatching, mindOthersRepeating, untriedTests, notes);
    }
}
