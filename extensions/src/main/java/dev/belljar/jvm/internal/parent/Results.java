package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.fork.Throwables;
import dev.belljar.internal.platform.Classes;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.TestAbortedException;

/** How the nodes of one child have ended. It sees to it that the failure of a container reaches some node of the parent. */
final class Results {

    private final String origin;
    private final ClassLoader loader;
    private final Map<String, Message> ends = new HashMap<>();

    /** The containers whose failures the parent has not yet taken. */
    private final Set<String> unreported = new LinkedHashSet<>();

    Results(String origin, ClassLoader loader) {
        this.origin = origin;
        this.loader = loader;
    }

    void add(Message end, boolean passedOver) {
        ends.put(end.first(), end);
        if (end.kind() == Kind.CONTAINER_ENDED && !end.rest().isEmpty() && !passedOver) {
            unreported.add(end.first());
        }
    }

    boolean hasAnyOf(List<String> ids) {
        return !Collections.disjoint(ends.keySet(), ids);
    }

    /** Returns what the node has thrown, or what has kept it from running. Returns nothing if it has passed or is still running. */
    Optional<Throwable> take(String id) {
        for (String each : NodeIds.pathOf(id)) {
            Message end = ends.get(each);
            if (end != null) {
                unreported.remove(each);
                return each.equals(id) ? thrownBy(end) : thrownBy(end).or(() -> Optional.of(missing()));
            }
        }
        return Optional.empty();
    }

    /** Returns what the container and those inside it have thrown and no node has reported, as one failure. */
    Optional<Throwable> takeUnreported(String container) {
        if (unreported.isEmpty()) {
            return Optional.empty();
        }
        List<Throwable> thrown = List.copyOf(unreported).stream()
                .filter(id -> NodeIds.isWithin(id, container))
                .flatMap(id -> take(id).stream())
                .sorted(Comparator.comparing(each -> Classes.isAbort(each.getClass())))
                .toList();
        thrown.stream().skip(1).forEach(later -> thrown.get(0).addSuppressed(later));
        return thrown.stream().findFirst();
    }

    private Optional<Throwable> thrownBy(Message end) {
        if (end.kind() == Kind.DISABLED) {
            return Optional.of(new TestAbortedException(
                    "Disabled in the child JVM: " + end.rest().get(0)));
        }
        return end.rest().isEmpty() ? Optional.empty() : Optional.of(Throwables.decode(end.rest(), loader));
    }

    private Throwable missing() {
        return new JUnitException(origin + ": the child JVM has no such test. " + Invocations.ADVICE);
    }
}
