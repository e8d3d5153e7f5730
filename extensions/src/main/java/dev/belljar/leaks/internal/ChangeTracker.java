package dev.belljar.leaks.internal;

import dev.belljar.internal.config.Settings;
import dev.belljar.internal.running.BuildRun;
import dev.belljar.leaks.internal.startup.ContextStarts;
import dev.belljar.leaks.internal.watch.LeakKind;
import dev.belljar.leaks.internal.watch.Watch;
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
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JVM's state whenever a test or container starts or finishes, and books each change to those that ran since the last reading. A
 * change that is still there when they have finished is a leak. It keeps nothing of a test that leaves no change.
 */
final class ChangeTracker {

    /** Who tells the tracker of starts and ends. */
    enum Source {
        /** Tells of all tests, but of each start only after the test instance has been constructed. */
        LISTENER,
        /** Tells of a start before any of the test's code runs, but only for the tests that ask for it. */
        EXTENSION
    }

    private record Key(LeakKind kind, Watch watch, Object key) {}

    final ContextStarts contexts;

    private final Source source;
    private final LongSupplier startOfGrace;
    private final List<Watched> watches;
    private final Set<TrackedTest> running = new LinkedHashSet<>();
    private final Map<Key, KeyHistory> histories = new LinkedHashMap<>();
    private final Set<KeyHistory> unsettled = new LinkedHashSet<>();
    private boolean parallel;

    ChangeTracker(Source source, Settings settings, BuildRun build) {
        this(source, settings, build, System::nanoTime);
    }

    ChangeTracker(Source source, Settings settings, BuildRun build, LongSupplier startOfGrace) {
        this.startOfGrace = startOfGrace;
        this.source = source;
        this.parallel = source == Source.LISTENER ? settings.anyEngineParallel() : settings.parallel();
        this.watches = Stream.of(LeakKind.values())
                .map(kind -> new Watched(kind, kind.newWatch(settings, build.tool())))
                .toList();
        this.contexts = new ContextStarts(settings, build);
    }

    /** Books what has changed since the last reading to nobody, unless something is running. */
    synchronized void catchUp() {
        read(null);
    }

    synchronized void started(TrackedTest test) {
        noteOverlap(test);
        read(source == Source.LISTENER ? test : null);
        add(test);
    }

    /** For a test that has in truth started at the last {@link #catchUp}, and has changed the state since. */
    synchronized void startedEarlier(TrackedTest test) {
        noteOverlap(test);
        add(test);
    }

    private void noteOverlap(TrackedTest test) {
        parallel |= test.parent == null ? !running.isEmpty() : test.parent.runningChildren > 0;
    }

    private void add(TrackedTest test) {
        TrackedTest parent = test.parent;
        running.add(test);
        if (parent != null) {
            parent.runningChildren++;
            parent.hadChild = true;
        }
        for (Watched each : watches) {
            each.watch.started(test);
        }
    }

    /** Returns the leaks that this end makes certain. They may be those of a test inside this one, or beside it. */
    List<Leak> finished(TrackedTest test) {
        List<PendingChange> due;
        synchronized (this) {
            read(null);
            running.remove(test);
            test.finished = true;
            if (test.parent != null) {
                test.parent.runningChildren--;
            }
            for (Watched each : watches) {
                each.watch.finished(test);
            }
            due = settle(PendingChange::isDue);
        }
        return confirm(due);
    }

    /** Returns the changes that are still there. */
    List<Leak> close() {
        List<PendingChange> left;
        synchronized (this) {
            read(null);
            watches.forEach(each -> each.watch.close());
            contexts.close();
            left = settle(change -> true);
        }
        return confirm(left);
    }

    private void read(@Nullable TrackedTest starting) {
        for (Watched each : watches) {
            Map<?, ?> before = each.state;
            Map<?, ?> after = each.watch.read();
            each.state = after;
            if (!before.equals(after)) {
                Watch.changedKeys(before, after)
                        .forEach(key ->
                                book(new Key(each.kind, each.watch, key), before.get(key), after.get(key), starting));
            }
        }
    }

    private void book(Key key, @Nullable Object before, @Nullable Object after, @Nullable TrackedTest starting) {
        KeyHistory history = histories.computeIfAbsent(key, unseen -> new KeyHistory(before));
        Set<TrackedTest> candidates = candidates(starting);
        if (!history.undoWith(after, candidates)) {
            Watch watch = key.watch();
            Optional<Set<TrackedTest>> owners = watch.owners(key.key(), candidates);
            Set<TrackedTest> suspects = new HashSet<>(owners.orElse(candidates));
            PendingChange earlier = history.takeLastSharedWith(suspects);
            if (earlier != null) {
                suspects.addAll(earlier.suspects());
            }
            Object from = earlier == null ? before : earlier.before();
            // Putting back what an earlier test left is a change too, and the next one may undo it.
            boolean harmless = Objects.equals(after, history.original) || watch.isHarmless(key.key(), from, after);
            String doubt = harmless ? null : doubt(watch, suspects, owners.isPresent());
            Set<TrackedTest> holders = holders(watch, suspects, harmless || owners.isPresent(), doubt);
            history.pending.add(
                    new PendingChange(key.kind(), watch, key.key(), from, after, harmless, suspects, holders, doubt));
        }
        if (!history.pending.isEmpty()) {
            unsettled.add(history);
        }
        if (history.isForgettable()) {
            histories.remove(key);
        }
    }

    /** A container runs no code of its own between two of its children. */
    private Set<TrackedTest> candidates(@Nullable TrackedTest starting) {
        Set<TrackedTest> candidates = running.stream()
                .filter(test -> test.runningChildren == 0)
                .collect(Collectors.toCollection(HashSet::new));
        if (starting != null) {
            candidates.removeIf(test -> test == starting.parent && test.hadChild);
            candidates.add(starting);
        }
        return candidates;
    }

    private @Nullable String doubt(Watch watch, Set<TrackedTest> suspects, boolean owned) {
        boolean unheardOf = source == Source.EXTENSION
                && parallel
                && !owned
                && !suspects.stream().allMatch(test -> test.description.runsAlone());
        if (unheardOf || PendingChange.outermostOfOneLine(suspects).isEmpty()) {
            return "tests overlapped";
        }
        return watch.isSharedWithOtherJvms() ? "other JVMs work in the same folder" : null;
    }

    private Set<TrackedTest> holders(Watch watch, Set<TrackedTest> suspects, boolean owned, @Nullable String doubt) {
        Set<TrackedTest> holders = new HashSet<>(suspects);
        boolean cleanedUpUnheard = watch.mayBelongToClass()
                && suspects.stream()
                        .flatMap(test -> test.line().stream())
                        .anyMatch(test -> test.parent == null && test.description.liesInUnheardCleanUp());
        if (source == Source.EXTENSION && (doubt != null || cleanedUpUnheard)) {
            // Stands for the tests and classes that the tracker does not hear of, and never finishes.
            suspects.stream().findAny().ifPresent(test -> holders.add(new TrackedTest(null, false, test.description)));
        } else if (source == Source.LISTENER && parallel && !owned) {
            // Any running class may be constructing a test that has not been announced yet.
            holders.addAll(running);
        }
        if (watch.mayBelongToClass()) {
            suspects.forEach(test -> test.line().stream()
                    .filter(each -> each.description.cleansUp())
                    .forEach(holders::add));
        }
        return holders;
    }

    private List<PendingChange> settle(Predicate<PendingChange> isDue) {
        List<PendingChange> due = new ArrayList<>(0);
        for (Iterator<KeyHistory> each = unsettled.iterator(); each.hasNext(); ) {
            KeyHistory history = each.next();
            history.pending.removeIf(change -> isDue.test(change) && due.add(change));
            if (history.pending.isEmpty()) {
                each.remove();
            }
        }
        due.forEach(change -> histories.computeIfPresent(
                new Key(change.kind(), change.watch(), change.key()),
                (key, history) -> history.isForgettable() ? null : history));
        return due;
    }

    /** It may wait for threads to end, so it runs outside the lock. */
    private List<Leak> confirm(List<PendingChange> due) {
        long since = startOfGrace.getAsLong();
        List<Leak> leaks = new ArrayList<>(0);
        for (PendingChange change : due) {
            if (!change.isLeak()) {
                continue;
            }
            boolean startUp = change.isStartUp(contexts);
            if (startUp || change.watch().outlastsGrace(change.key(), since)) {
                // A watch may show a value from what it has read, which only the lock guards.
                synchronized (this) {
                    leaks.add(change.toLeak(startUp));
                }
            }
        }
        leaks.sort(Comparator.comparing(Leak::kind).thenComparing(Leak::name));
        return leaks;
    }

    /** A watch, and what it read last. */
    private static final class Watched {

        final LeakKind kind;
        final Watch watch;
        Map<?, ?> state;

        Watched(LeakKind kind, Watch watch) {
            this.kind = kind;
            this.watch = watch;
            this.state = watch.read();
        }
    }
}
