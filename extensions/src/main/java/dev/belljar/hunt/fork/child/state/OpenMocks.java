package dev.belljar.hunt.fork.child.state;

import static java.util.Objects.requireNonNull;

import dev.belljar.hunt.fork.child.access.WatchedMethods;
import dev.belljar.hunt.fork.child.uses.Access;
import dev.belljar.hunt.fork.child.uses.StateSource;
import dev.belljar.hunt.fork.child.uses.StateUses;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The classes whose static methods or constructors Mockito mocks. */
public final class OpenMocks implements StateSource, WatchedMethods.Listener {

    private static final String MOCKITO = "org.mockito.Mockito";

    public static final WatchedMethods CALLS = WatchedMethods.in(
            Set.of(MOCKITO, PrivateNames.MOCKITO_ADVICE),
            "(mock|handle)(Static|Construction)\\w*\\(Ljava/lang/Class;",
            WatchedMethods.Extent.ENTRY_AND_END);

    private static final LeafValue NONE = new LeafValue(1, "none");
    private static final LeafValue OPEN = new LeafValue(2, "open");

    private final StateUses uses;
    private final Runnable endListening = CALLS.listen(this);

    /** The last mock of each class, which may have been closed since. */
    private final Map<String, AutoCloseable> mocks = new LinkedHashMap<>();

    private final Set<String> wereOpen = new HashSet<>();
    private Set<String> marked = Set.of();

    public OpenMocks(StateUses uses) {
        this.uses = uses;
    }

    /** A second mock of the same class is refused, so to make one is to read. */
    @Override
    public @Nullable Object entered(WatchedMethods.Call call) {
        String name = nameOf(call);
        uses.record(() -> {
            uses.used(this, name, Access.READ);
            uses.lines().read(name, true);
        });
        return null;
    }

    @Override
    public void returned(WatchedMethods.Call call, @Nullable Object result) {
        if (call.className().equals(MOCKITO) && result instanceof AutoCloseable mock) {
            String name = nameOf(call);
            uses.record(() -> {
                mocks.put(name, mock);
                uses.lines().wrote(Leaf.of(name), uses.lines().here(name));
            });
        }
    }

    @Override
    public Map<Leaf, LeafValue> contentsOf(String name) {
        return Map.of(Leaf.of(name), isOpen(name) ? OPEN : NONE);
    }

    @Override
    public List<StateChange> takeChanges(StateChange.Phase phase, String test) {
        List<StateChange> changes = new ArrayList<>();
        for (String name : mocks.keySet()) {
            boolean isOpen = isOpen(name);
            if (isOpen ? wereOpen.add(name) : wereOpen.remove(name)) {
                changes.add(new StateChange(Leaf.of(name), isOpen ? NONE : OPEN, isOpen ? OPEN : NONE, phase));
                // Mockito hears of a call only while the class is mocked.
                uses.cannotSeeReadsOf(name);
            }
        }
        mocks.keySet().retainAll(wereOpen);
        return changes;
    }

    @Override
    public void mark(List<Leaf> leaves) {
        marked = Set.copyOf(wereOpen);
    }

    @Override
    public void undo(List<Leaf> leaves) {
        leaves.stream().map(Leaf::field).filter(name -> !marked.contains(name)).forEach(this::closeMock);
    }

    /** A mock of a class that is not reloaded must not reach the next experiment. */
    @Override
    public void close() {
        endListening.run();
        mocks.keySet().forEach(this::closeMock);
    }

    private void closeMock(String name) {
        try {
            if (isOpen(name)) {
                requireNonNull(mocks.get(name)).close();
            }
        } catch (Exception | AssertionError ofAnotherThread) {
            // The victim then fails as before, and the mock is not named.
        }
    }

    private boolean isOpen(String name) {
        AutoCloseable mock = mocks.get(name);
        try {
            return mock != null
                    && Boolean.FALSE.equals(Class.forName(
                                    "org.mockito.ScopedMock",
                                    false,
                                    mock.getClass().getClassLoader())
                            .getMethod("isClosed")
                            .invoke(mock));
        } catch (ReflectiveOperationException olderMockito) {
            return false;
        }
    }

    private static String nameOf(WatchedMethods.Call call) {
        return (call.method().contains("Static") ? StateKind.STATIC_MOCK : StateKind.CONSTRUCTION_MOCK)
                .named(((Class<?>) requireNonNull(call.argument(0))).getName());
    }
}
