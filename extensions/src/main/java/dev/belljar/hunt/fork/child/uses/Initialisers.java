package dev.belljar.hunt.fork.child.uses;

import dev.belljar.hunt.fork.child.access.Accesses;
import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows code that runs only for the first test that needs it: the initialisers of classes, and the start of a cached context. */
final class Initialisers implements WatchedMethods.Listener {

    static final WatchedMethods CONTEXT_STARTS = WatchedMethods.in(
            Set.of(PrivateNames.CONTEXT_LOADING.className()),
            PrivateNames.CONTEXT_LOADING.methodName() + "\\(",
            WatchedMethods.Extent.ENTRY_AND_END);

    /** Of a larger object, only the fact that it was read is kept. */
    private static final int MOST_LEAVES_READ = 40;

    private static final int MOST_LEAVES_WRITTEN = 10;

    /** State as an initialiser has found it. */
    private record Found(StateSource source, Map<Leaf, LeafValue> contents, boolean isRead) {}

    private record Running(String name, Map<String, Found> found) {}

    private final StateUses uses;

    /** For each thread, the innermost first. */
    private final IdentityHashMap<Thread, Deque<Running>> running = new IdentityHashMap<>();

    private final List<FirstUse> ended = new ArrayList<>();

    Initialisers(StateUses uses) {
        this.uses = uses;
    }

    boolean areRunning() {
        return Accesses.INITIALISERS.areRunning() || CONTEXT_STARTS.areRunning();
    }

    /** A use that the test has made already has to be reported again, and so has one that only the initialiser has made. */
    @Override
    public @Nullable Object entered(WatchedMethods.Call call) {
        uses.record(() -> running.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>())
                .push(new Running(StateKind.INITIALISER.named(call.className()), new LinkedHashMap<>())));
        Accesses.repeat();
        return null;
    }

    @Override
    public void ended(WatchedMethods.Call call) {
        uses.record(() -> {
            Running last = ofThisThread().poll();
            if (last != null && !last.found().isEmpty()) {
                ended.add(toFirstUse(last));
            }
            running.values().removeIf(Deque::isEmpty);
        });
        Accesses.repeat();
    }

    /** Precedes any change. An initialiser also depends on what those use that it sets off. */
    void used(StateSource source, String name, Access access) {
        Found found = null;
        for (Running each : ofThisThread()) {
            if (!each.found().containsKey(name)) {
                found = found == null ? new Found(source, source.contentsOf(name), access != Access.REPLACE) : found;
                each.found().put(name, found);
                uses.lines().readBy(each.name(), name);
            }
        }
    }

    List<FirstUse> takeEnded() {
        List<FirstUse> taken = List.copyOf(ended);
        ended.clear();
        return taken;
    }

    private Deque<Running> ofThisThread() {
        Deque<Running> own = running.isEmpty() ? null : running.get(Thread.currentThread());
        return own == null ? new ArrayDeque<>(0) : own;
    }

    private static FirstUse toFirstUse(Running initialiser) {
        Map<Leaf, LeafValue> read = new HashMap<>();
        Set<Leaf> written = new HashSet<>();
        initialiser.found().forEach((name, found) -> {
            Map<Leaf, LeafValue> before = found.contents();
            if (found.isRead()) {
                read.putAll(before.size() <= MOST_LEAVES_READ ? before : Map.of(Leaf.of(name), LeafValue.UNTOLD));
            }
            found.source().contentsOf(name).entrySet().stream()
                    .filter(now -> now.getValue().hash()
                            != before.getOrDefault(now.getKey(), LeafValue.ABSENT)
                                    .hash())
                    .limit(MOST_LEAVES_WRITTEN)
                    .forEach(now -> written.add(now.getKey()));
        });
        return new FirstUse(initialiser.name(), read, written);
    }
}
