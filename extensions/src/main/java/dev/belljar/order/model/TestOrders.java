package dev.belljar.order.model;

import static java.util.Objects.requireNonNull;

import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * The selected tests, and the orders in which JUnit could run them. A block is what no order takes apart: one test, or all tests of
 * a class that declares their order.
 */
public final class TestOrders {

    /** Only a leaf has tests in its block. */
    private record Tree(List<SelectedTest> block, List<Tree> children) {}

    private final Map<SelectedTest, List<SelectedTest>> blockByTest = new LinkedHashMap<>();
    private final Map<SelectedTest, TestDescriptor> descriptors = new LinkedHashMap<>();
    private final Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf;
    private final Tree root;

    public TestOrders(
            Collection<? extends TestDescriptor> engines,
            Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf) {
        this.childrenOf = childrenOf;
        root = new Tree(List.of(), engines.stream().flatMap(this::treesOf).toList());
    }

    public List<SelectedTest> normal() {
        return List.copyOf(blockByTest.keySet());
    }

    public List<SelectedTest> reversed() {
        return flatten(root, Collections::reverse).toList();
    }

    public List<SelectedTest> shuffled(Random random) {
        return flatten(root, trees -> Collections.shuffle(trees, random)).toList();
    }

    public TestDescriptor descriptorOf(SelectedTest test) {
        return requireNonNull(descriptors.get(test));
    }

    /** Returns the tests that always run together with this one, in their declared order. */
    public List<SelectedTest> blockOf(SelectedTest test) {
        return requireNonNull(blockByTest.get(test));
    }

    /** Returns the test after those that its class declares to come first. */
    public List<SelectedTest> alone(SelectedTest test) {
        List<SelectedTest> block = blockOf(test);
        return block.subList(0, block.indexOf(test) + 1);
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

    private static Stream<SelectedTest> flatten(Tree tree, Consumer<List<Tree>> reorder) {
        List<Tree> children = new ArrayList<>(tree.children());
        reorder.accept(children);
        return Stream.concat(tree.block().stream(), children.stream().flatMap(child -> flatten(child, reorder)));
    }

    private Stream<Tree> treesOf(TestDescriptor descriptor) {
        if (List.of(PrivateNames.ENGINE_SEGMENT, PrivateNames.SUITE_SEGMENT)
                .contains(descriptor.getUniqueId().getLastSegment().getType())) {
            return childrenOf.apply(descriptor).stream().flatMap(this::treesOf);
        }
        if (!isLeaf(descriptor) && !declaresOrder(descriptor)) {
            return Stream.of(new Tree(
                    List.of(),
                    childrenOf.apply(descriptor).stream().flatMap(this::treesOf).toList()));
        }
        List<SelectedTest> block = new ArrayList<>();
        leavesOf(descriptor).forEach(leaf -> {
            SelectedTest test = testOf(leaf);
            // A test may be selected directly and through a suite.
            if (descriptors.putIfAbsent(test, leaf) == null) {
                block.add(test);
                blockByTest.put(test, block);
            }
        });
        return Stream.of(new Tree(block, List.of()));
    }

    private Stream<TestDescriptor> leavesOf(TestDescriptor descriptor) {
        return isLeaf(descriptor)
                ? Stream.of(descriptor)
                : childrenOf.apply(descriptor).stream().flatMap(this::leavesOf);
    }

    private boolean isLeaf(TestDescriptor descriptor) {
        return childrenOf.apply(descriptor).isEmpty() || descriptor.getSource().orElse(null) instanceof MethodSource;
    }

    private static boolean declaresOrder(TestDescriptor descriptor) {
        return descriptor.getSource().orElse(null) instanceof ClassSource source
                && DeclaredOrder.isDeclaredBy(source.getJavaClass());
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
