package dev.belljar.hunt;

import dev.belljar.hunt.model.Variations;
import dev.belljar.hunt.model.state.FirstUse;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.LeafValue;
import dev.belljar.hunt.model.state.Meanwhile;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.ThreadTrace;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.internal.fork.JvmCommand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The static fields of one simulated JVM, which hold numbers. A name such as {@code checker.strict} is a part of the object in the field
 * {@code checker}. A scan sees only the names that begin in lower case. Those that begin with {@link #ON_SERVER} outlive the JVM.
 */
public final class SimulatedState {

    public static final String ON_SERVER = "table remote";

    private final Map<String, Integer> values;
    private final Map<String, ToIntFunction<SimulatedState>> initialisers;
    private final Map<String, Integer> constants = new HashMap<>();
    private final Map<String, LeafValue> initial = new HashMap<>();
    private final List<FirstUse> firstUses = new ArrayList<>();
    private FirstUse running;
    private final Set<String> reads = new HashSet<>();
    private final Set<String> writes = new HashSet<>();
    private Map<String, Integer> scanned;
    private Map<String, Integer> marked = Map.of();

    private final Variations variations;
    private final Variations home;
    private long hashes;

    SimulatedState(
            Map<String, Integer> values,
            Map<String, ToIntFunction<SimulatedState>> initialisers,
            Variations variations,
            Variations home) {
        this.initialisers = initialisers;
        this.values = values;
        this.scanned = Map.copyOf(values);
        this.variations = variations;
        this.home = home;
    }

    /** Whether the JVM has a variation such as {@code locale=tr-TR}, or its machine has. */
    public boolean has(String text) {
        String name = text.substring(0, text.indexOf('='));
        return variations
                .named(name)
                .or(() -> home.named(name))
                .filter(each -> each.toString().equals(text))
                .isPresent();
    }

    /** Returns null unless a variation sets the property. */
    public String property(String key) {
        return JvmCommand.propertiesIn(variations.options()).get(key);
    }

    /** Returns a number that stands for the identity hash codes, which anything that is different moves. */
    public long hashes() {
        return hashes;
    }

    void moveHashes(String difference) {
        hashes = new SplittableRandom(31 * hashes + difference.hashCode()).nextLong();
    }

    /** Returns the constant of a class, which its initialiser works out at the first use. */
    public int use(String type) {
        if (!constants.containsKey(type)) {
            running = new FirstUse(StateKind.INITIALISER.named(type), new HashMap<>(), new HashSet<>());
            constants.put(type, initialisers.get(type).applyAsInt(this));
            initial.put(type + ".VALUE", valueOf(constants.get(type)));
            firstUses.add(running);
            running = null;
        }
        reads.add(type + ".VALUE");
        return constants.get(type);
    }

    public int get(String name) {
        if (running != null) {
            running.read().putIfAbsent(leafOf(name), valueOf(values.getOrDefault(name, 0)));
        }
        if (!writes.contains(leafOf(name).field())) {
            reads.add(leafOf(name).field());
        }
        return values.getOrDefault(name, 0);
    }

    /** Returns true, so that a test which ends with it passes. */
    public boolean set(String name, int value) {
        if (running != null) {
            running.written().add(leafOf(name));
        } else if (leafOf(name).path().isEmpty()) {
            writes.add(name);
        } else {
            get(name);
        }
        values.put(name, value);
        return true;
    }

    public int increment(String name) {
        set(name, get(name) + 1);
        return get(name);
    }

    Trace scan(StateChange.Phase phase) {
        List<StateChange> changes = new TreeMap<>(values)
                .entrySet().stream()
                        .filter(entry -> isVisible(entry.getKey())
                                && !entry.getValue().equals(scanned.getOrDefault(entry.getKey(), 0)))
                        .map(entry -> new StateChange(
                                leafOf(entry.getKey()),
                                valueOf(scanned.getOrDefault(entry.getKey(), 0)),
                                valueOf(entry.getValue()),
                                phase))
                        .toList();
        Set<String> read = Set.copyOf(reads);
        boolean ofTest = phase == StateChange.Phase.TEST;
        Trace trace = new Trace(
                ofTest ? read : Set.of(),
                ofTest ? Set.of() : read,
                Set.copyOf(writes),
                changes,
                Map.copyOf(initial),
                List.copyOf(firstUses),
                Map.of(),
                Set.of(),
                Optional.empty(),
                Optional.empty(),
                ThreadTrace.NONE,
                Meanwhile.NOTHING);
        scanned = Map.copyOf(values);
        reads.clear();
        writes.clear();
        initial.clear();
        firstUses.clear();
        return trace;
    }

    void mark() {
        marked = Map.copyOf(values);
    }

    void undo(List<Leaf> leaves) {
        values.replaceAll(
                (name, value) -> leaves.contains(Leaf.of(leafOf(name).field())) || leaves.contains(leafOf(name))
                        ? marked.getOrDefault(name, 0)
                        : value);
    }

    /** Joins the trace of a test with that of its class's set-up, which is the doing of the first. */
    static Trace join(Trace setUp, boolean isFirst, Trace test) {
        List<StateChange> changes = Stream.concat(
                        isFirst ? setUp.changes().stream() : Stream.empty(), test.changes().stream())
                .toList();
        return new Trace(
                test.reads(),
                setUp.classReads(),
                test.writes(),
                changes,
                test.initial(),
                test.firstUses(),
                Map.of(),
                Set.of(),
                Optional.empty(),
                Optional.empty(),
                ThreadTrace.NONE,
                Meanwhile.NOTHING);
    }

    Trace.BlindSpots blindSpots() {
        return new Trace.BlindSpots(
                Map.of(),
                Set.of(),
                values.keySet().stream()
                        .filter(name -> name.startsWith(ON_SERVER))
                        .map(name -> leafOf(name).field())
                        .collect(Collectors.toSet()));
    }

    static boolean isVisible(String name) {
        return Character.isLowerCase(name.charAt(0));
    }

    private static Leaf leafOf(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? Leaf.of(name) : new Leaf(name.substring(0, dot), name.substring(dot));
    }

    private static LeafValue valueOf(int value) {
        return new LeafValue(value + 1L, Integer.toString(value));
    }
}
