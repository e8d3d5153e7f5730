package dev.belljar.jvm.internal.parent;

import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.JUnitException;

/**
 * Leads one child through its tests. The child runs Jupiter as usual, but waits before each class and test. It may go into the node
 * that the parent has come to and into what contains that, and has to pass over everything else.
 */
final class ChildRun {

    /** A dynamic test or container as the child has announced it. */
    record Dynamic(String id, boolean isTest, String name, String source) {}

    private final ChildWatch watch;
    private final JvmSpec spec;
    private final ChildSetup setup;
    private final Results results;
    private final Set<String> entered = new HashSet<>();
    private final Set<String> passedOver = new LinkedHashSet<>();
    private final Map<String, List<Dynamic>> dynamics = new HashMap<>();
    private final CaseNames names;
    private @Nullable String waitingAt;
    private String nameInChild = "";

    ChildRun(ChildWatch watch, JvmSpec spec, ChildSetup setup, CaseNames names, ClassLoader loader) {
        this.setup = setup;
        this.names = names;
        this.watch = watch;
        this.spec = spec;
        this.results = new Results(spec.origin(), loader);
    }

    ChildWatch watch() {
        return watch;
    }

    Results results() {
        return results;
    }

    boolean hasEntered(String id) {
        return entered.contains(id);
    }

    /** Whether the node can no longer run in this child. */
    boolean hasPassedOver(String id) {
        return NodeIds.pathOf(id).stream().anyMatch(passedOver::contains);
    }

    Set<String> passedOver() {
        return passedOver;
    }

    /** Goes on until the container's set-up has run. */
    void enter(Goal container) throws InterruptedException {
        advance(
                container,
                () -> waitingAt != null
                        && !waitingAt.equals(container.id())
                        && NodeIds.isWithin(waitingAt, container.id()));
    }

    /** Goes on until the node has ended. */
    void complete(Goal node) throws InterruptedException {
        advance(node, () -> false);
    }

    /** Goes on until the factory or dynamic container has a child with this index, or has ended. */
    Optional<Dynamic> dynamicIn(Goal container, int index) throws InterruptedException {
        List<Dynamic> known = dynamicsIn(container.id());
        advance(container, () -> known.size() > index);
        if (known.size() < index && results.take(container.id()).isEmpty()) {
            throw otherTests("fewer tests than before");
        }
        return known.size() > index ? Optional.of(known.get(index)) : Optional.empty();
    }

    /** Goes on until the child has nothing left to do. */
    void drain(ExtensionContext context) throws InterruptedException {
        Goal none = new Goal(NodeIds.ENGINE, "", context);
        while (!watch.isDone()) {
            step(none);
        }
    }

    private void advance(Goal goal, BooleanSupplier reached) throws InterruptedException {
        List<String> path = NodeIds.pathOf(goal.id());
        while (!reached.getAsBoolean() && !watch.isDone() && !results.hasAnyOf(path)) {
            step(goal);
        }
    }

    private void step(Goal goal) throws InterruptedException {
        String id = waitingAt;
        waitingAt = null;
        if (id == null) {
            take(watch.next(goal.context()));
        } else if (NodeIds.isWithin(goal.id(), id)) {
            entered.add(id);
            watch.send(new Message(Kind.RUN, id.equals(goal.id()) ? compareNames(goal) : ""));
        } else {
            passedOver.add(id);
            watch.send(new Message(Kind.SKIP));
        }
    }

    private void take(Message message) {
        switch (message.kind()) {
            case WAITING -> {
                waitingAt = message.first();
                nameInChild = message.rest().get(0);
            }
            case ENTERED -> entered.add(message.first());
            case DYNAMIC_TEST, DYNAMIC_CONTAINER ->
                add(new Dynamic(
                        message.first(),
                        message.kind() == Kind.DYNAMIC_TEST,
                        message.rest().get(0),
                        message.rest().get(1)));
            case TEST_ENDED, CONTAINER_ENDED, DISABLED -> results.add(message, passedOver.contains(message.first()));
            case GARBLED -> throw setup.garbled(message.first());
            default -> {}
        }
    }

    /** Returns what the failure note is to say of the child's name for the node. */
    private String compareNames(Goal goal) {
        if (names.showsOtherOrder(goal.id(), goal.name(), nameInChild)) {
            throw new JUnitException(
                    spec.origin() + ": the child JVM has the cases in another order, so results would stand under the"
                            + " wrong names. In the place of this case it has " + spec.quoteUnlessSecret(nameInChild)
                            + ". " + Invocations.ADVICE);
        }
        return CaseNames.differ(goal.name(), nameInChild)
                ? spec.quoteUnlessSecret(nameInChild) + " in the child, which has made the arguments anew"
                : "";
    }

    private void add(Dynamic node) {
        Optional<String> earlier = names.earlierNameOf(node.id(), node.name());
        if (earlier.isPresent()) {
            throw otherTests(Text.quote(node.name()) + " in the place of " + Text.quote(earlier.get()));
        }
        dynamicsIn(NodeIds.parentOf(node.id())).add(node);
    }

    private JUnitException otherTests(String made) {
        return new JUnitException(
                spec.origin() + ": the factory ran again in a new child JVM, and made " + made
                        + ". So it is not known which of its tests have yet to run. Let it make the same tests in the same order each time.");
    }

    private List<Dynamic> dynamicsIn(String container) {
        return dynamics.computeIfAbsent(container, id -> new ArrayList<>());
    }
}
