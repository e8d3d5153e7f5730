package dev.belljar.jvm.internal;

import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.List;

/**
 * Names a class or test by the part of its unique ID that both JVMs agree on, which begins with its top-level class. What comes
 * before that differs in a suite and in the hunt. The engine's name is the empty text.
 */
public final class NodeIds {

    public static final String ENGINE = "";

    private NodeIds() {}

    public static String of(String uniqueId) {
        int start = -1;
        for (String type : PrivateNames.CLASS_SEGMENTS) {
            start = Math.max(start, uniqueId.lastIndexOf("/[" + type + ":"));
        }
        return start < 0 ? ENGINE : uniqueId.substring(start);
    }

    /** Returns the container of anything but the engine. */
    public static String parentOf(String id) {
        return id.substring(0, id.lastIndexOf("/["));
    }

    /** Returns the number of an invocation or dynamic node, and the empty text for any other. */
    public static String numberOf(String id) {
        int value = id.lastIndexOf(':') + 1;
        return id.startsWith("#", value) ? id.substring(value + 1, id.length() - 1) : "";
    }

    /** Returns the node and all that contain it, the innermost first. */
    public static List<String> pathOf(String id) {
        List<String> path = new ArrayList<>(List.of(id));
        for (String each = id; !each.equals(ENGINE); each = parentOf(each)) {
            path.add(parentOf(each));
        }
        return path;
    }

    /** Whether the node is the other one, or lies inside it. No ID ends within a segment. */
    public static boolean isWithin(String id, String other) {
        return id.startsWith(other);
    }
}
