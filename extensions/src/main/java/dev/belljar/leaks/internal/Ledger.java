package dev.belljar.leaks.internal;

import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JVM's state whenever a node starts or finishes, and books each change to those that ran since the last reading. A
 * change that is still there when they have finished is a leak. It keeps nothing of a node that leaves no change.
 */
final class Ledger {

    /** Who tells the ledger about nodes. */
    enum Source {
        /** Tells of all nodes, but of each start only after the test instance has been constructed. */
        LISTENER,
        /** Tells of a start before any of the node's code runs, but only for the nodes that ask for it. */
        EXTENSION
    }

    private record Key(Watch watch, Object key) {}

    private final Source source;
    private final ThreadOrigins origins;
    private final List<Watch> watches;
    private final List<Map<?, ?>> states = new ArrayList<>();
    private final Set<Node> running = new LinkedHashSet<>();
    private final Map<Key, KeyHistory> histories = new LinkedHashMap<>();
    private final Set<KeyHistory> unsettled = new LinkedHashSet<>();
    private boolean parallel;

    Ledger(Source source, Settings settings, BuildTool tool) {
        this.source = source;
        this.parallel = source == Source.LISTENER ? settings.anyEngineParallel() : settings.parallel();
        this.origins = new ThreadOrigins();
        this.watches = Watch.all(origins, settings, tool);
        watches.forEach(watch -> states.add(watch.read()));
    }

    /** Books what has changed since the last reading to nobody, unless something is running. */
    synchronized void catchUp() {
        read(null);
    }

    synchronized void started(Node node) {
        Node parent = node.parent;
        parallel |= parent == null ? !running.isEmpty() : parent.runningChildren > 0;
        read(source == Source.LISTENER ? node : null);
        running.add(node);
        if (parent != null) {
            parent.runningChildren++;
            parent.hadChild = true;
        }
        node.below = origins.enter(node);
    }

    /** Returns the leaks that this end makes certain. They may be those of a test inside the node, or beside it. */
    List<Leak> finished(Node node) {
        List<Change> due;
        synchronized (this) {
            read(null);
            running.remove(node);
            node.finished = true;
            if (node.parent != null) {
                node.parent.runningChildren--;
            }
            origins.enter(node.below);
            due = settle(Change::isDue);
        }
        return confirm(due);
    }

    /** Returns the changes that are still there. */
    List<Leak> close() {
        List<Change> left;
        synchronized (this) {
            read(null);
            origins.close();
            left = settle(change -> true);
        }
        return confirm(left);
    }

    private void read(@Nullable Node starting) {
        for (int i = 0; i < watches.size(); i++) {
            Watch watch = watches.get(i);
            Map<?, ?> after = watch.read();
            Map<?, ?> before = states.set(i, after);
            if (!before.equals(after)) {
                Set<Object> keys = new LinkedHashSet<>(before.keySet());
                keys.addAll(after.keySet());
                keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
                keys.forEach(key -> book(new Key(watch, key), before.get(key), after.get(key), starting));
            }
        }
    }

    private void book(Key key, @Nullable Object before, @Nullable Object after, @Nullable Node starting) {
        KeyHistory history = histories.computeIfAbsent(key, unseen -> new KeyHistory(before));
        if (!history.undoWith(after)) {
            Watch watch = key.watch();
            Set<Node> candidates = candidates(starting);
            Optional<Set<Node>> owners = watch.owners(key.key(), candidates);
            Set<Node> suspects = new HashSet<>(owners.orElse(candidates));
            Change earlier = history.takeLastSharedWith(suspects);
            if (earlier != null) {
                suspects.addAll(earlier.suspects());
            }
            Object from = earlier == null ? before : earlier.before();
            // Putting back what an earlier test left is a change too, and the next one may undo it.
            boolean harmless = Objects.equals(after, history.original) || watch.isHarmless(key.key(), from, after);
            String doubt = harmless ? null : doubt(watch, suspects, owners.isPresent());
            Set<Node> holders = holders(watch, suspects, harmless || owners.isPresent(), doubt);
            history.pending.add(new Change(watch, key.key(), from, after, harmless, suspects, holders, doubt));
            unsettled.add(history);
        }
        if (history.isForgettable()) {
            histories.remove(key);
        }
    }

    /** A container runs no code of its own between two of its children. */
    private Set<Node> candidates(@Nullable Node starting) {
        Set<Node> candidates = running.stream()
                .filter(node -> node.runningChildren == 0)
                .collect(Collectors.toCollection(HashSet::new));
        if (starting != null) {
            candidates.removeIf(node -> node == starting.parent && node.hadChild);
            candidates.add(starting);
        }
        return candidates;
    }

    private @Nullable String doubt(Watch watch, Set<Node> suspects, boolean owned) {
        boolean unheardOf = source == Source.EXTENSION
                && parallel
                && !owned
                && !suspects.stream().allMatch(node -> node.description.runsAlone());
        if (unheardOf || Change.outermostOfOneLine(suspects).isEmpty()) {
            return "tests overlapped";
        }
        return watch.isSharedWithOtherJvms() ? "other JVMs work in the same folder" : null;
    }

    private Set<Node> holders(Watch watch, Set<Node> suspects, boolean owned, @Nullable String doubt) {
        Set<Node> holders = new HashSet<>(suspects);
        boolean cleanedUpUnheard = watch.mayBelongToClass()
                && suspects.stream()
                        .flatMap(node -> node.line().stream())
                        .anyMatch(node -> node.parent == null && node.description.liesInUnheardCleanUp());
        if (source == Source.EXTENSION && (doubt != null || cleanedUpUnheard)) {
            // Stands for the tests and classes that the ledger does not hear of, and never finishes.
            suspects.stream().findAny().ifPresent(node -> holders.add(new Node(null, false, node.description)));
        } else if (source == Source.LISTENER && parallel && !owned) {
            // Any running class may be constructing a test that has not been announced yet.
            holders.addAll(running);
        }
        if (watch.mayBelongToClass()) {
            suspects.forEach(node -> node.line().stream()
                    .filter(each -> each.description.cleansUp())
                    .forEach(holders::add));
        }
        return holders;
    }

    private List<Change> settle(Predicate<Change> isDue) {
        List<Change> due = new ArrayList<>(0);
        for (Iterator<KeyHistory> each = unsettled.iterator(); each.hasNext(); ) {
            KeyHistory history = each.next();
            history.pending.removeIf(change -> isDue.test(change) && due.add(change));
            if (history.pending.isEmpty()) {
                each.remove();
            }
        }
        due.forEach(change -> histories.computeIfPresent(
                new Key(change.watch(), change.key()), (key, history) -> history.isForgettable() ? null : history));
        return due;
    }

    /** It may wait for threads to end, so it runs outside the lock. */
    private List<Leak> confirm(List<Change> due) {
        long since = System.nanoTime();
        List<Leak> leaks = new ArrayList<>(0);
        for (Change change : due) {
            if (change.isLeak() && change.watch().outlastsGrace(change.key(), since)) {
                // A watch may show a value from what it has read, which only the lock guards.
                synchronized (this) {
                    leaks.add(change.toLeak());
                }
            }
        }
        leaks.sort(Comparator.comparing(Leak::kind).thenComparing(Leak::name));
        return leaks;
    }
}
