package dev.belljar.hunt.fork.child.state;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.Access;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.platform.PrivateNames;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ports that tests bind by their numbers. They only matter while a test runs, so there is nothing to report after it or to set back. */
public final class Ports implements StateSource, WatchedMethods.Listener {

    public static final WatchedMethods BINDS = WatchedMethods.in(
            PrivateNames.SOCKET_CLASSES, "bind\\(Ljava/net/SocketAddress;", WatchedMethods.Extent.ENTRY_AND_END);

    private final StateUses uses;
    private final Runnable endListening;

    public Ports(StateUses uses) {
        this.uses = uses;
        this.endListening = BINDS.listen(this);
    }

    @Override
    public @Nullable Object entered(WatchedMethods.Call call) {
        report(call, Access.UPDATE);
        return null;
    }

    /** This is the moment to hold a test, since it will not use the port again by its number. */
    @Override
    public void returned(WatchedMethods.Call call, @Nullable Object result) {
        report(call, Access.READ);
    }

    @Override
    public Map<Leaf, LeafValue> contentsOf(String name) {
        return Map.of(Leaf.of(name), LeafValue.UNTOLD);
    }

    @Override
    public List<StateChange> takeChanges(StateChange.Phase phase, String test) {
        return List.of();
    }

    @Override
    public void mark(List<Leaf> leaves) {}

    @Override
    public void undo(List<Leaf> leaves) {}

    @Override
    public void close() {
        endListening.run();
    }

    private void report(WatchedMethods.Call call, Access access) {
        if (call.argument(0) instanceof InetSocketAddress address && address.getPort() != 0 && !BINDS.areRunning()) {
            uses.record(() -> uses.used(this, StateKind.PORT.named(Integer.toString(address.getPort())), access));
        }
    }
}
