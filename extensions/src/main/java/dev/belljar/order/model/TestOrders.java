package dev.belljar.order.model;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * The selected tests, and the orders in which a build could run them: each engine, class and nested class once and in one piece,
 * and a class's own tests before its nested classes. A block is what no order takes apart: one test, or all tests of a class that
 * declares their order.
 */
public final class TestOrders {

    /** An engine, a class or a block. */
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
    private final Map<String, Node> engines = new HashMap<>();
    private final Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf;
    private final Node root = new Node(null, false, false);
    private final List<SelectedTest> normal;

    public TestOrders(
            Collection<? extends TestDescriptor> roots,
            Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf) {
        this.childrenOf = childrenOf;
        roots.forEach(engine -> add(engine, root));
        normal = flatten(root, node -> node.children);
        normal.forEach(test -> numbers.put(test, numbers.size()));
    }

    public List<SelectedTest> normal() {
        return normal;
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

    private void add(TestDescriptor descriptor, Node parent) {
        UniqueId.Segment last = descriptor.getUniqueId().getLastSegment();
        if (List.of(PrivateNames.ENGINE_SEGMENT, PrivateNames.SUITE_SEGMENT).contains(last.getType())) {
            Node engine = engines.computeIfAbsent(last.getValue(), id -> new Node(root, false, false));
            childrenOf.apply(descriptor).forEach(child -> add(child, engine));
            return;
        }
        Optional<Class<?>> type = descriptor.getSource().orElse(null) instanceof ClassSource source
                ? Optional.of(source.getJavaClass())
                : Optional.empty();
        Node node = new Node(
                parent,
                type.isPresent(),
                type.filter(DeclaredOrder::sharesInstance).isPresent());
        if (!isLeaf(descriptor) && type.filter(DeclaredOrder::isDeclaredBy).isEmpty()) {
            childrenOf.apply(descriptor).forEach(child -> add(child, node));
            return;
        }
        leavesOf(descriptor).forEach(leaf -> {
            SelectedTest test = testOf(leaf);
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

    /** A nested class that is inherited is named after the subclass that it runs in. */
    private static String classNameOf(UniqueId id, MethodSource method) {
        List<UniqueId.Segment> classes = id.getSegments().stream()
                .filter(segment -> segment.getType().contains(PrivateNames.IN_CLASS_SEGMENTS))
                .toList();
        return classes.size() > 1
                ? classes.stream()
                        .skip(1)
                        .map(nested -> nested.getValue().replaceFirst(".*\\$", ""))
                        .collect(Collectors.joining("$", classes.get(0).getValue() + "$", ""))
                : method.getClassName();
    }

    private static SelectedTest testOf(TestDescriptor descriptor) {
        UniqueId id = descriptor.getUniqueId();
        for (UniqueId.Segment segment : descriptor.getUniqueId().getSegments()) {
            id = segment.getType().equals(PrivateNames.ENGINE_SEGMENT)
                    ? UniqueId.forEngine(segment.getValue())
                    : id.append(segment);
        }
        TestSource source = descriptor.getSource().orElse(null);
        if (source instanceof MethodSource method) {
            return new SelectedTest(id, classNameOf(id, method), method.getMethodName());
        }
        return new SelectedTest(
                id,
                source instanceof ClassSource type ? type.getClassName() : descriptor.getLegacyReportingName(),
                null);
    }
}
