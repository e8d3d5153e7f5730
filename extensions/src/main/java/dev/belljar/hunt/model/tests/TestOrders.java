package dev.belljar.hunt.model.tests;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import dev.belljar.internal.running.TestSources;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * The selected tests, and the orders in which a build could run them: each suite, engine, class and nested class once and in one piece,
 * and a class's own tests before its nested classes. A block is what no order takes apart: one test, or all tests of a class that
 * declares their order.
 */
public final class TestOrders {

    private static final Set<String> DISABLING = Set.of("org.junit.jupiter.api.Disabled", "org.junit.Ignore");

    /** A suite, an engine, a class or a block. */
    private static final class Node {
        final List<Node> children = new ArrayList<>(0);
        final List<SelectedTest> block = new ArrayList<>(1);
        final List<Node> path;
        final boolean isClass;
        final boolean sharesInstance;

        Node(@Nullable Node parent, boolean isClass, boolean sharesInstance) {
            this.path = new ArrayList<>(parent == null ? List.of() : parent.path);
            this.isClass = isClass;
            this.sharesInstance = sharesInstance || (parent != null && parent.sharesInstance);
            path.add(this);
            if (parent != null) {
                parent.children.add(this);
            }
        }
    }

    private final Map<SelectedTest, Node> blocks = new HashMap<>();
    private final Map<SelectedTest, TestDescriptor> descriptors = new HashMap<>();
    private final Map<SelectedTest, Integer> numbers = new HashMap<>();
    private final Map<EngineContext, Node> engines = new HashMap<>();
    private final List<TestDescriptor> emptySuites = new ArrayList<>();
    private final Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf;
    private final Node root = new Node(null, false, false);
    private final List<SelectedTest> normal;

    public TestOrders(
            Collection<? extends TestDescriptor> roots,
            Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf) {
        this.childrenOf = childrenOf;
        roots.forEach(engine -> addEngine(engine, root, List.of()));
        normal = flatten(root, node -> node.children);
        normal.forEach(test -> numbers.put(test, numbers.size()));
    }

    public List<SelectedTest> normal() {
        return normal;
    }

    /** Returns the suites that have no tests. They are left to their own engine, which fails them as it would without a hunt. */
    public List<TestDescriptor> emptySuites() {
        return emptySuites;
    }

    /** Whether an annotation switches the test off, which JUnit looks at only once the set-up of its class has run. */
    public boolean isDisabled(SelectedTest test) {
        return Stream.iterate(
                        Optional.ofNullable(descriptors.get(test)),
                        Optional::isPresent,
                        each -> each.flatMap(TestDescriptor::getParent))
                .flatMap(each -> each.flatMap(TestDescriptor::getSource).flatMap(TestSources::elementOf).stream())
                .flatMap(element -> Stream.of(element.getAnnotations()))
                .anyMatch(annotation ->
                        DISABLING.contains(annotation.annotationType().getName()));
    }

    /** Returns the test's position in the normal order. */
    public int numberOf(SelectedTest test) {
        return requireNonNull(numbers.get(test));
    }

    public List<SelectedTest> reversed() {
        return reordered(Collections::reverse);
    }

    public List<SelectedTest> shuffled(Random random) {
        return reordered(nodes -> Collections.shuffle(nodes, random));
    }

    /** Returns the possible order of these tests' blocks in which each class and block stands where it is first mentioned. */
    public List<SelectedTest> arrange(Collection<SelectedTest> wanted) {
        Map<Node, List<Node>> chosen = new HashMap<>();
        Set<Node> placed = new HashSet<>();
        for (SelectedTest test : wanted) {
            List<Node> path = nodeOf(test).path;
            for (int i = 1; i < path.size(); i++) {
                if (placed.add(path.get(i))) {
                    chosen.computeIfAbsent(path.get(i - 1), parent -> new ArrayList<>())
                            .add(path.get(i));
                }
            }
        }
        return flatten(root, node -> ownTestsFirst(node, chosen.getOrDefault(node, List.of())));
    }

    /** Returns a possible order of the first tests that ends with the last one's block, if there is such an order. */
    public Optional<List<SelectedTest>> before(List<SelectedTest> first, SelectedTest last) {
        List<SelectedTest> block = blockOf(last);
        List<SelectedTest> order =
                arrange(Stream.concat(first.stream(), Stream.of(last)).toList());
        boolean possible = order.get(order.size() - 1).equals(block.get(block.size() - 1))
                && first.stream().noneMatch(block::contains);
        return possible ? Optional.of(order) : Optional.empty();
    }

    public TestDescriptor descriptorOf(SelectedTest test) {
        return requireNonNull(descriptors.get(test));
    }

    /** Returns the tests that always run together with this one, in their declared order. */
    public List<SelectedTest> blockOf(SelectedTest test) {
        return nodeOf(test).block;
    }

    /** Whether the test's class has one instance for all its tests. */
    public boolean sharesInstance(SelectedTest test) {
        return nodeOf(test).sharesInstance;
    }

    /** Cuts a sequence into the blocks, or starts of blocks, that may be left out or moved. */
    public List<List<SelectedTest>> splitIntoBlocks(List<SelectedTest> sequence) {
        List<List<SelectedTest>> blocks = new ArrayList<>();
        for (SelectedTest test : sequence) {
            List<SelectedTest> last = blocks.isEmpty() ? List.of() : blocks.get(blocks.size() - 1);
            if (last.isEmpty() || !blockOf(test).contains(last.get(0)) || last.contains(test)) {
                last = new ArrayList<>();
                blocks.add(last);
            }
            last.add(test);
        }
        return blocks;
    }

    private Node nodeOf(SelectedTest test) {
        return requireNonNull(blocks.get(test));
    }

    private List<SelectedTest> reordered(Consumer<List<Node>> reorder) {
        return flatten(root, node -> {
            List<Node> children = new ArrayList<>(node.children);
            reorder.accept(children);
            return ownTestsFirst(node, children);
        });
    }

    private static List<Node> ownTestsFirst(Node parent, List<Node> nodes) {
        return !parent.isClass
                ? nodes
                : nodes.stream()
                        .sorted(Comparator.comparing(node -> node.isClass))
                        .toList();
    }

    private static List<SelectedTest> flatten(Node node, Function<Node, List<Node>> children) {
        List<SelectedTest> tests = new ArrayList<>(node.block);
        if (!node.children.isEmpty()) {
            children.apply(node).forEach(child -> tests.addAll(flatten(child, children)));
        }
        return Collections.unmodifiableList(tests);
    }

    /** The suite is the innermost around the engine that does more than select tests, and keeps them in one piece. */
    private void addEngine(TestDescriptor engine, Node suite, List<String> suites) {
        EngineContext context =
                new EngineContext(engine.getUniqueId().getLastSegment().getValue(), suites);
        Node node = engines.computeIfAbsent(context, key -> new Node(suite, false, false));
        for (TestDescriptor child : childrenOf.apply(engine)) {
            if (isSuite(child)) {
                addSuite(child, suite, suites);
            } else {
                add(child, node, context);
            }
        }
    }

    private void addSuite(TestDescriptor suite, Node outer, List<String> outerSuites) {
        SuiteClass type = SuiteClass.load(suite.getUniqueId().getLastSegment().getValue());
        boolean outermost = suite.getParent().filter(TestDescriptor::isRoot).isPresent();
        if (!hasTests(suite) && (outermost || type.failsWithoutTests())) {
            emptySuites.add(suite);
            return;
        }
        List<String> suites = new ArrayList<>(outerSuites);
        if (type.doesMoreThanSelect()) {
            suites.add(type.type().getName());
        }
        Node node = suites.equals(outerSuites) ? outer : new Node(outer, false, false);
        childrenOf.apply(suite).forEach(engine -> addEngine(engine, node, suites));
    }

    private boolean hasTests(TestDescriptor suite) {
        return childrenOf.apply(suite).stream()
                .flatMap(engine -> childrenOf.apply(engine).stream())
                .anyMatch(child -> !isSuite(child) || hasTests(child));
    }

    private static boolean isSuite(TestDescriptor descriptor) {
        return descriptor.getUniqueId().getLastSegment().getType().equals(PrivateNames.SUITE_SEGMENT);
    }

    private void add(TestDescriptor descriptor, Node parent, EngineContext context) {
        Optional<Class<?>> type = descriptor.getSource().orElse(null) instanceof ClassSource source
                ? Optional.of(source.getJavaClass())
                : Optional.empty();
        Node node = new Node(
                parent,
                type.isPresent(),
                type.filter(DeclaredOrder::sharesInstance).isPresent());
        if (!isLeaf(descriptor) && type.filter(DeclaredOrder::isDeclaredBy).isEmpty()) {
            childrenOf.apply(descriptor).forEach(child -> add(child, node, context));
            return;
        }
        leavesOf(descriptor).forEach(leaf -> {
            SelectedTest test = SelectedTest.of(leaf, context);
            // A test may be selected directly and through a suite.
            if (descriptors.putIfAbsent(test, leaf) == null) {
                node.block.add(test);
                blocks.put(test, node);
            }
        });
    }

    private Stream<TestDescriptor> leavesOf(TestDescriptor descriptor) {
        return isLeaf(descriptor)
                ? Stream.of(descriptor)
                : childrenOf.apply(descriptor).stream().flatMap(this::leavesOf);
    }

    private boolean isLeaf(TestDescriptor descriptor) {
        return childrenOf.apply(descriptor).isEmpty() || descriptor.getSource().orElse(null) instanceof MethodSource;
    }
}
