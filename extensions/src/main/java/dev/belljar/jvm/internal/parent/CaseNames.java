package dev.belljar.jvm.internal.parent;

import dev.belljar.jvm.internal.NodeIds;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Compares the names that tests have in different JVMs. Only its number ties a case or a dynamic test of one JVM to that of another,
 * and the order of a {@code Set.of}, for one, differs from JVM to JVM.
 */
final class CaseNames {

    private static final Pattern ADDRESS = Pattern.compile("@\\p{XDigit}+|\\$\\$Lambda[$/\\w]*");

    /** The names of one template's cases in the parent, and those of a child that differed. */
    private record Seen(Set<String> inParent, Set<String> onlyInChild) {}

    private final Map<String, Seen> templates = new HashMap<>();
    private final Map<String, String> dynamics = new HashMap<>();

    static boolean differ(String one, String other) {
        return !one.equals(other) && !withoutAddresses(one).equals(withoutAddresses(other));
    }

    /**
     * Notes the names of a case, and returns whether a child has now been seen to run one case in the place of another. Names that
     * merely differ, as those of random values do, leave no case out.
     */
    boolean showsOtherOrder(String id, String inParent, String inChild) {
        String number = NodeIds.numberOf(id);
        if (number.isEmpty() || dynamics.containsKey(id)) {
            return false;
        }
        Seen seen =
                templates.computeIfAbsent(NodeIds.parentOf(id), template -> new Seen(new HashSet<>(), new HashSet<>()));
        List<String> ofParent = formsOf(inParent, number);
        List<String> ofChild = differ(inParent, inChild) ? formsOf(inChild, number) : List.of();
        boolean swapped =
                !Collections.disjoint(seen.inParent(), ofChild) || !Collections.disjoint(seen.onlyInChild(), ofParent);
        seen.inParent().addAll(ofParent);
        seen.onlyInChild().addAll(ofChild);
        return swapped;
    }

    /** Notes the name of a dynamic node, and returns the other one that an earlier child has given it. */
    Optional<String> earlierNameOf(String id, String name) {
        return Optional.ofNullable(dynamics.putIfAbsent(id, name)).filter(earlier -> differ(earlier, name));
    }

    /** A name may or may not contain the case's number. */
    private static List<String> formsOf(String name, String number) {
        for (int at = name.indexOf(number); at >= 0; at = name.indexOf(number, at + 1)) {
            int end = at + number.length();
            if ((at == 0 || !Character.isLetterOrDigit(name.charAt(at - 1)))
                    && (end == name.length() || !Character.isLetterOrDigit(name.charAt(end)))) {
                return List.of(name, name.substring(0, at) + name.substring(end));
            }
        }
        return List.of(name);
    }

    private static String withoutAddresses(String name) {
        return ADDRESS.matcher(name).replaceAll("");
    }
}
