package dev.belljar.hunt.cause.order.usage;

import dev.belljar.hunt.model.ForkRun;
import dev.belljar.hunt.model.TestResult;
import dev.belljar.hunt.model.state.Leaf;
import dev.belljar.hunt.model.state.StateChange;
import dev.belljar.hunt.model.state.StateKind;
import dev.belljar.hunt.model.state.Trace;
import dev.belljar.hunt.model.tests.SelectedTest;
import dev.belljar.hunt.model.tests.TestOrders;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What scans have shown: which tests use which fields, and which values they leave. Sets of tests hold their positions in the normal order. */
public final class Usage {

    private final TestOrders orders;
    private final Map<String, BitSet> readers = new HashMap<>();
    private final Map<String, BitSet> classReaders = new HashMap<>();
    private final Map<String, BitSet> writers = new HashMap<>();
    private final Set<String> unseen = new HashSet<>();
    private final Map<String, String> notRewritten = new TreeMap<>();
    private final Set<String> lasting = new TreeSet<>();
    private final Map<String, Initialiser> initialisers = new LinkedHashMap<>();
    private final Leftovers leftovers;

    /** For each test, the fields that it reads and has only ever found changed by others. */
    private final Map<SelectedTest, Set<String>> neverFresh = new HashMap<>();

    public Usage(TestOrders orders) {
        this.orders = orders;
        this.leftovers = new Leftovers(orders);
    }

    public Leftovers leftovers() {
        return leftovers;
    }

    /** Returns the tests that may depend on what the field holds when they, or their classes, begin. */
    public BitSet readersOf(String field) {
        if (StateKind.INITIALISER.includes(field)) {
            return usersOfClass(field);
        }
        BitSet tests = usersOf(field, readers);
        tests.or(usersOf(field, classReaders));
        return tests;
    }

    /** Returns the same with just one test for each class in which only class-level code reads the field. */
    public BitSet fewestReadersOf(String field) {
        BitSet tests = usersOf(field, readers);
        Set<String> classes = new HashSet<>();
        usersOf(field, classReaders).stream()
                .filter(number -> classes.add(orders.normal().get(number).className()))
                .forEach(tests::set);
        return tests;
    }

    public boolean reads(SelectedTest test, String field) {
        return uses(test, field, readers) || uses(test, field, classReaders);
    }

    /** Returns the tests that assign the field, even if only the value that it had. */
    public List<SelectedTest> writersOf(String field) {
        return testsIn(writers.getOrDefault(field, new BitSet()));
    }

    /** Returns those and the tests that change any part of it. */
    public List<SelectedTest> allWritersOf(String field) {
        BitSet tests = leftovers.changersOf(field);
        tests.or(writers.getOrDefault(field, tests));
        if (field.equals(Leaf.ALL_PROPERTIES)) {
            writers.entrySet().stream()
                    .filter(each -> StateKind.PROPERTY.includes(each.getKey()))
                    .forEach(each -> tests.or(each.getValue()));
        }
        return testsIn(tests);
    }

    public Collection<Initialiser> initialisers() {
        return initialisers.values();
    }

    /** Returns the state that one fork may leave to the next. */
    public Set<String> lasting() {
        return lasting;
    }

    public List<SelectedTest> testsIn(BitSet numbers) {
        return numbers.stream().mapToObj(orders.normal()::get).toList();
    }

    /** Whether the test has not failed somewhere while each field that it reads was as a fresh JVM has it. */
    public boolean hasMetFreshState(SelectedTest test) {
        Set<String> fields = neverFresh.get(test);
        return fields != null && fields.isEmpty();
    }

    /** Returns the classes whose reads cannot be seen, each with the reason. */
    public Map<String, String> notRewritten() {
        return notRewritten;
    }

    /** Returns the tests that change what the victim reads: first those with rare values that it has not met, and the latest. */
    public List<SelectedTest> likelyCulprits(SelectedTest victim, List<SelectedTest> earlier, boolean makesPass) {
        Map<Leftover, Long> leftoverRanks = new HashMap<>();
        Function<Leftover, Long> rankOf = leftover -> leftover.commonness()
                + (!leftover.isWorthTrying() || (!makesPass && leftover.wasMetBy(victim))
                        ? (long) Integer.MAX_VALUE
                        : 0);
        Map<SelectedTest, Long> ranks = new LinkedHashMap<>();
        for (int i = earlier.size() - 1; i >= 0; i--) {
            SelectedTest test = earlier.get(i);
            leftovers.leftBy(test).stream()
                    .filter(leftover -> reads(victim, leftover.leaf().field()))
                    .mapToLong(leftover -> leftoverRanks.computeIfAbsent(leftover, rankOf))
                    .min()
                    .ifPresent(rank -> ranks.put(test, rank));
        }
        return ranks.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    public void learnFrom(ForkRun run) {
        if (run.experiment().probe().scans()) {
            learnUsers(run);
            leftovers.learnFrom(run);
        }
    }

    private void learnUsers(ForkRun scan) {
        unseen.addAll(scan.blindSpots().fields());
        lasting.addAll(scan.blindSpots().lasting());
        notRewritten.putAll(scan.blindSpots().classes());
        ChangedFields changed = new ChangedFields();
        Set<String> ofOthers = new HashSet<>();
        // A test alone has the set-up of its class too, so that counts only for later classes.
        Set<String> ofSetUp = new HashSet<>();
        SelectedTest previous = null;
        for (TestResult result : scan.results()) {
            SelectedTest test = result.test();
            int number = orders.numberOf(test);

            note(number, result.trace().reads(), readers);
            note(number, result.trace().classReads(), classReaders);
            note(number, result.trace().writes(), writers);
            result.trace()
                    .firstUses()
                    .forEach(use -> initialisers
                            .computeIfAbsent(use.initialiser(), Initialiser::new)
                            .ranFor(test, use));
            if (previous != null && !previous.className().equals(test.className())) {
                ofSetUp.stream().filter(changed::contains).forEach(ofOthers::add);
                ofSetUp.clear();
            }
            if (!result.failed()) {
                noteFreshReads(result, ofOthers);
            }
            for (StateChange change : result.trace().changes()) {
                String field = change.leaf().field();
                changed.apply(change);
                if (!changed.contains(field)) {
                    ofOthers.remove(field);
                } else {
                    (change.phase() == StateChange.Phase.CLASS_SET_UP ? ofSetUp : ofOthers).add(field);
                }
            }
            previous = test;
        }
    }

    private static void note(int test, Set<String> fields, Map<String, BitSet> users) {
        fields.forEach(
                field -> users.computeIfAbsent(field, key -> new BitSet()).set(test));
    }

    /** Returns the tests that read a static field of an initialiser's class, or have set it off. */
    private BitSet usersOfClass(String initialiser) {
        String prefix = StateKind.subjectOf(initialiser) + ".";
        BitSet tests = new BitSet();
        Stream.concat(readers.entrySet().stream(), classReaders.entrySet().stream())
                .filter(entry -> entry.getKey().startsWith(prefix))
                .forEach(entry -> tests.or(entry.getValue()));
        Stream.ofNullable(initialisers.get(initialiser))
                .flatMap(known -> known.firstUsers().stream())
                .forEach(test -> tests.set(orders.numberOf(test)));
        return tests;
    }

    private void noteFreshReads(TestResult result, Set<String> changed) {
        Set<String> known = neverFresh.get(result.test());
        if (known != null) {
            known.retainAll(changed);
        } else {
            neverFresh.put(
                    result.test(),
                    changed.stream()
                            .filter(field -> uses(result.test(), field, readers))
                            .collect(Collectors.toCollection(HashSet::new)));
        }
    }

    private BitSet usersOf(String field, Map<String, BitSet> users) {
        BitSet tests = new BitSet();
        if (isUnseen(field)) {
            tests.set(0, orders.normal().size());
        }
        tests.or(users.getOrDefault(field, tests));
        if (StateKind.PROPERTY.includes(field)) {
            tests.or(users.getOrDefault(Leaf.ALL_PROPERTIES, tests));
        }
        return tests;
    }

    private boolean uses(SelectedTest test, String field, Map<String, BitSet> users) {
        return isUnseen(field)
                || has(users, field, test)
                || (StateKind.PROPERTY.includes(field) && has(users, Leaf.ALL_PROPERTIES, test));
    }

    private boolean has(Map<String, BitSet> tests, String field, SelectedTest test) {
        BitSet numbers = tests.get(field);
        return numbers != null && numbers.get(orders.numberOf(test));
    }

    private boolean isUnseen(String field) {
        return unseen.contains(field)
                || unseen.contains(Trace.BlindSpots.EVERY_FIELD)
                || (StateKind.PROPERTY.includes(field) && unseen.contains(Leaf.ALL_PROPERTIES));
    }
}
