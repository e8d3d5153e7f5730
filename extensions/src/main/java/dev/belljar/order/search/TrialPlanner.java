package dev.belljar.order.search;

import static java.util.Objects.requireNonNull;

import dev.belljar.order.cause.FailureAnalysis;
import dev.belljar.order.knowledge.Laboratory;
import dev.belljar.order.knowledge.Lead;
import dev.belljar.order.knowledge.Usage;
import dev.belljar.order.model.Leaf;
import dev.belljar.order.model.SelectedTest;
import dev.belljar.order.model.TestOrders;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Plans one batch of trials. A suspect runs only before the readers of its field that have not met its value, and shares the trial
 * with all suspects that are not in its way. Readers that would replace the value get a trial each.
 */
final class TrialPlanner {

    private static final int MOST_PAIRS_IN_A_TURN = 32;

    /**
     * A suspect that has readers left.
     *
     * @param shared those of them that can run in one order
     * @param disturbers the tests that replace its value
     */
    private record Candidate(
            Suspect suspect,
            SelectedTest setter,
            BitSet readers,
            BitSet shared,
            BitSet disturbers,
            int met,
            double rank) {

        Trial.Attempt attemptWith(SelectedTest test, int reached) {
            return new Trial.Attempt(suspect, test, met + (reached + 1) / 2);
        }
    }

    private final TestOrders orders;
    private final Usage usage;
    private final FailureAnalysis analysis;
    private final Set<List<SelectedTest>> pairsTried;

    /** What an order costs besides its tests. */
    private final long overheadNanos;

    private final BitSet settled = new BitSet();
    private final BitSet culprits = new BitSet();
    private final BitSet slow = new BitSet();
    private final Map<String, BitSet> testsByClass = new HashMap<>();
    private final Map<String, BitSet> readersByField = new HashMap<>();
    private final List<Candidate> ranked;
    private final Set<Suspect> planned = new HashSet<>();

    /**
     * Ranks the suspects by how rare their change is and by what their trial costs. The order in which they come decides among equals.
     *
     * @param pairsTried the orders of one setter and one reader that need not run again. Those that are planned are added
     */
    TrialPlanner(
            Laboratory laboratory,
            FailureAnalysis analysis,
            List<Suspect> suspects,
            Set<List<SelectedTest>> pairsTried) {
        this.orders = laboratory.orders();
        this.usage = laboratory.usage();
        this.analysis = analysis;
        this.pairsTried = pairsTried;
        this.overheadNanos = laboratory.reloadingOverhead().toNanos();
        for (SelectedTest test : orders.normal()) {
            int number = orders.numberOf(test);
            settled.set(number, analysis.isSettled(test) || laboratory.history().runsOf(test) == 0);
            culprits.set(number, analysis.isCulprit(test));
            slow.set(number, usage.isSlow(test));
            testsByClass
                    .computeIfAbsent(test.outermostClass(), name -> new BitSet())
                    .set(number);
        }
        Set<SelectedTest> stopped = laboratory.stopped().keySet();
        ranked = suspects.stream()
                .flatMap(suspect -> candidateOf(suspect, stopped).stream())
                .sorted(Comparator.comparingDouble(Candidate::rank))
                .toList();
    }

    /** Returns how many tests leave a value that has readers left. */
    int open() {
        return (int) ranked.stream().map(Candidate::setter).distinct().count();
    }

    /** Returns the best trials, until they are expected to take so long. There are none only if nothing is left to try. */
    List<Trial> plan(long mostNanos) {
        List<Trial> trials = new ArrayList<>();
        long nanos = 0;
        for (int i = 0; i < ranked.size() && (trials.isEmpty() || nanos < mostNanos); i++) {
            Candidate first = ranked.get(i);
            if (planned.add(first.suspect())) {
                List<Trial> own = first.shared().isEmpty()
                        ? pairsOf(first)
                        : List.of(sharedTrialOf(first, ranked.subList(i + 1, ranked.size())));
                trials.addAll(own);
                nanos += own.stream().mapToLong(Trial::nanos).sum();
            }
        }
        return trials;
    }

    private Optional<Candidate> candidateOf(Suspect suspect, Set<SelectedTest> stopped) {
        Lead lead = suspect.lead;
        BitSet readers = (BitSet) readersByField
                .computeIfAbsent(lead.leaf().field(), usage::fewestReadersOf)
                .clone();
        if (readers.isEmpty()) {
            return Optional.empty();
        }
        BitSet met = lead.met();
        Stream.of(met, suspect.done, settled).forEach(readers::andNot);
        Optional<SelectedTest> chosen = readers.isEmpty()
                ? Optional.empty()
                : suspect.setters()
                        .filter(test -> !stopped.contains(test))
                        .min(Comparator.comparing(lead::endsWithClassOf)
                                .thenComparing(test -> culprits.get(orders.numberOf(test)))
                                .thenComparingLong(test -> usage.nanosOf(orders.numberOf(test))));
        if (chosen.isEmpty()) {
            return Optional.empty();
        }
        SelectedTest setter = chosen.get();
        if (lead.endsWithClassOf(setter)) {
            BitSet neighbours = new BitSet();
            lead.setters().forEach(each -> neighbours.or(classOf(each)));
            readers.and(neighbours);
        }
        if (lead.setters().size() == 1) {
            orders.blockOf(setter).forEach(test -> readers.clear(orders.numberOf(test)));
        }
        if (culprits.get(orders.numberOf(setter))) {
            usage.testsIn(readers).stream()
                    .filter(test -> analysis.isKnownToBreak(setter, test))
                    .forEach(test -> readers.clear(orders.numberOf(test)));
        }
        if (readers.isEmpty()) {
            return Optional.empty();
        }
        BitSet disturbers = lead.disturbersAfter(setter);
        BitSet shared = sharedReaders(suspect, setter, readers, disturbers);
        long nanos = shared.isEmpty()
                ? Math.min(readers.cardinality(), MOST_PAIRS_IN_A_TURN)
                        * (overheadNanos + nanosOf(setter) + nanosOf(readers) / readers.cardinality())
                : overheadNanos + nanosOf(setter) + nanosOf(shared);
        int commonness = analysis.isKnownToHarmThrough(setter, lead.leaf()) ? 1 : lead.commonness();
        double rank = (double) commonness * commonness * (1 + suspect.rounds()) * Math.cbrt((double) nanos);
        return Optional.of(new Candidate(suspect, setter, readers, shared, disturbers, met.cardinality(), rank));
    }

    /** Slow tests wait for a later trial. So do the neighbours of disturbers, which often have the same clean-up without having shown it. */
    private BitSet sharedReaders(Suspect suspect, SelectedTest setter, BitSet readers, BitSet disturbers) {
        BitSet shared = suspect.mayShareATrial() ? (BitSet) readers.clone() : new BitSet();
        shared.andNot(disturbers);
        orders.blockOf(setter).forEach(test -> shared.clear(orders.numberOf(test)));
        if (suspect.lead.endsWithClassOf(setter)) {
            shared.and(classOf(setter));
        }
        BitSet safe = without(shared, classesOf(disturbers));
        return Stream.of(without(safe, slow), safe)
                .filter(tests -> !tests.isEmpty())
                .findFirst()
                .orElse(shared);
    }

    private Trial sharedTrialOf(Candidate first, List<Candidate> others) {
        SharedTrial trial = new SharedTrial(first);
        others.stream()
                .filter(other -> !other.shared().isEmpty() && !planned.contains(other.suspect()))
                .forEach(trial::offer);
        return trial.build();
    }

    private static BitSet without(BitSet tests, BitSet others) {
        BitSet rest = (BitSet) tests.clone();
        rest.andNot(others);
        return rest;
    }

    /** A trial that is made for one suspect, and takes others along as long as they at most double its time. */
    private final class SharedTrial {

        private final Candidate first;
        private final List<Trial.Attempt> attempts = new ArrayList<>();
        private final Set<SelectedTest> setters = new LinkedHashSet<>();
        private final Set<Leaf> leaves = new HashSet<>();
        private final BitSet readers = new BitSet();
        private final BitSet included = new BitSet();

        /** They must not be setters, and run last. A known culprit would fail its victims, which could then show nothing else. */
        private final BitSet disturbers = (BitSet) culprits.clone();

        /** They must not run at all: they would spoil the first suspect's trial, or come right after the setter of another. */
        private final BitSet barred;

        private final long mostNanos;
        private long nanos;

        SharedTrial(Candidate first) {
            this.first = first;
            barred = threatsTo(first);
            add(first, first.shared());
            mostNanos = 2 * (nanos + overheadNanos);
        }

        void offer(Candidate other) {
            int setter = orders.numberOf(other.setter());
            boolean isIn = setters.contains(other.setter());
            boolean mayFollow =
                    !other.suspect().mustComeFirst() && !other.suspect().lead.endsWithClassOf(other.setter());
            if (leaves.contains(other.suspect().lead.leaf())
                    || !(mayFollow || other.setter().equals(first.setter()))
                    || (!isIn && (disturbers.get(setter) || barred.get(setter)))) {
                return;
            }
            BitSet reached = without(other.shared(), barred);
            if (reached.isEmpty() || nanos + costOf(other, reached) > mostNanos) {
                return;
            }
            BitSet neighbours = threatsTo(other);
            neighbours.and(classOf(other.setter()));
            if (!neighbours.intersects(included)) {
                barred.or(neighbours);
                add(other, reached);
            }
        }

        Trial build() {
            List<SelectedTest> order =
                    orders.arrange(Stream.concat(setters.stream(), harmlessFirst(readers, disturbers))
                            .toList());
            return new Trial(order, attempts, nanos + overheadNanos, false);
        }

        private void add(Candidate candidate, BitSet reached) {
            nanos += costOf(candidate, reached);
            planned.add(candidate.suspect());
            attempts.add(candidate.attemptWith(candidate.setter(), reached.cardinality()));
            setters.add(candidate.setter());
            leaves.add(candidate.suspect().lead.leaf());
            readers.or(reached);
            included.or(reached);
            included.set(orders.numberOf(candidate.setter()));
            disturbers.or(candidate.disturbers());
        }

        private long costOf(Candidate candidate, BitSet reached) {
            return nanosOf(without(reached, readers))
                    + (setters.contains(candidate.setter()) ? 0 : nanosOf(candidate.setter()));
        }

        private BitSet threatsTo(Candidate candidate) {
            BitSet threats = without(classesOf(candidate.disturbers()), candidate.shared());
            threats.clear(orders.numberOf(candidate.setter()));
            return threats;
        }
    }

    private Stream<SelectedTest> harmlessFirst(BitSet readers, BitSet disturbers) {
        BitSet disturbing = (BitSet) readers.clone();
        disturbing.and(disturbers);
        BitSet neighbours = classesOf(disturbing);
        return readers.stream()
                .boxed()
                .sorted(Comparator.comparingInt(number -> disturbing.get(number) ? 2 : neighbours.get(number) ? 1 : 0))
                .map(orders.normal()::get);
    }

    /** A setter in the reader's own class is preferred, since the set-up of that class cannot come between. */
    private List<Trial> pairsOf(Candidate candidate) {
        Suspect suspect = candidate.suspect();
        suspect.countRound();
        List<Trial> trials = new ArrayList<>();
        Iterator<SelectedTest> readers = usage.testsIn(candidate.readers()).stream()
                .sorted(Comparator.comparingLong(this::nanosOf))
                .iterator();
        while (readers.hasNext() && trials.size() < MOST_PAIRS_IN_A_TURN) {
            SelectedTest reader = readers.next();
            suspect.done.set(orders.numberOf(reader));
            Stream.concat(
                            suspect.setters().filter(reader::sharesClassWith),
                            Stream.concat(Stream.of(candidate.setter()), suspect.setters()))
                    .flatMap(setter -> orders
                            .before(List.of(setter), reader)
                            .map(order -> new Trial(
                                    order,
                                    List.of(candidate.attemptWith(setter, 1)),
                                    usage.nanosOf(order) + overheadNanos,
                                    true))
                            .stream())
                    .findFirst()
                    .filter(trial -> pairsTried.add(trial.order()))
                    .ifPresent(trials::add);
        }
        return trials;
    }

    private BitSet classOf(SelectedTest test) {
        return requireNonNull(testsByClass.get(test.outermostClass()));
    }

    private BitSet classesOf(BitSet tests) {
        BitSet all = new BitSet();
        tests.stream()
                .filter(number -> !all.get(number))
                .forEach(number -> all.or(classOf(orders.normal().get(number))));
        return all;
    }

    private long nanosOf(SelectedTest test) {
        return usage.nanosOf(orders.blockOf(test));
    }

    private long nanosOf(BitSet tests) {
        long nanos = 0;
        for (int number = tests.nextSetBit(0); number >= 0; number = tests.nextSetBit(number + 1)) {
            nanos += usage.nanosOf(number);
        }
        return nanos;
    }
}
