package dev.belljar.order;

import static java.util.Objects.requireNonNull;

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

/** The selected tests, and the orders in which JUnit could run them. */
final class Catalogue {

    /** A leaf holds one test, or all tests of a class that declares their order. */
    private record Tree(List<Subject> block, List<Tree> children) {}

    private final Map<Subject, List<Subject>> blocks = new LinkedHashMap<>();
    private final Map<Subject, TestDescriptor> descriptors = new LinkedHashMap<>();
    private final Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf;
    private final Tree root;

    Catalogue(
            Collection<? extends TestDescriptor> engines,
            Function<TestDescriptor, Collection<? extends TestDescriptor>> childrenOf) {
        this.childrenOf = childrenOf;
        root = new Tree(List.of(), engines.stream().flatMap(this::treesOf).toList());
    }

    List<Subject> normal() {
        return List.copyOf(blocks.keySet());
    }

    List<Subject> reversed() {
        return flatten(root, Collections::reverse).toList();
    }

    List<Subject> shuffled(Random random) {
        return flatten(root, trees -> Collections.shuffle(trees, random)).toList();
    }

    TestDescriptor descriptorOf(Subject subject) {
        return requireNonNull(descriptors.get(subject));
    }

    /** Returns the tests that always run together with this one, in their declared order. */
    List<Subject> blockOf(Subject subject) {
        return requireNonNull(blocks.get(subject));
    }

    /** Returns the test after those that its class declares to come first. */
    List<Subject> alone(Subject subject) {
        List<Subject> block = blockOf(subject);
        return block.subList(0, block.indexOf(subject) + 1);
    }

    /** Cuts a sequence into the pieces that may be left out or moved. */
    List<List<Subject>> pieces(List<Subject> sequence) {
        List<List<Subject>> pieces = new ArrayList<>();
        for (Subject subject : sequence) {
            List<Subject> last = pieces.isEmpty() ? List.of() : pieces.get(pieces.size() - 1);
            if (last.isEmpty() || !blockOf(subject).contains(last.get(0)) || last.contains(subject)) {
                last = new ArrayList<>();
                pieces.add(last);
            }
            last.add(subject);
        }
        return pieces;
    }

    private static Stream<Subject> flatten(Tree tree, Consumer<List<Tree>> reorder) {
        List<Tree> children = new ArrayList<>(tree.children());
        reorder.accept(children);
        return Stream.concat(tree.block().stream(), children.stream().flatMap(child -> flatten(child, reorder)));
    }

    private Stream<Tree> treesOf(TestDescriptor descriptor) {
        if (List.of("engine", "suite")
                .contains(descriptor.getUniqueId().getLastSegment().getType())) {
            return childrenOf.apply(descriptor).stream().flatMap(this::treesOf);
        }
        if (!isLeaf(descriptor) && !declaresOrder(descriptor)) {
            return Stream.of(new Tree(
                    List.of(),
                    childrenOf.apply(descriptor).stream().flatMap(this::treesOf).toList()));
        }
        List<Subject> block = new ArrayList<>();
        leavesOf(descriptor).forEach(leaf -> {
            Subject subject = subjectOf(leaf);
            // A test may be selected directly and through a suite.
            if (descriptors.putIfAbsent(subject, leaf) == null) {
                block.add(subject);
                blocks.put(subject, block);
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
                && DeclaredOrder.isOf(source.getJavaClass());
    }

    /** A nested class that is inherited is named after the subclass that it runs in. */
    private static String classNameOf(UniqueId id, MethodSource method) {
        List<UniqueId.Segment> classes = id.getSegments().stream()
                .filter(segment -> segment.getType().contains("class"))
                .toList();
        return classes.size() > 1
                ? classes.stream()
                        .skip(1)
                        .map(nested -> nested.getValue().replaceFirst(".*\\$", ""))
                        .collect(Collectors.joining("$", classes.get(0).getValue() + "$", ""))
                : method.getClassName();
    }

    private static Subject subjectOf(TestDescriptor descriptor) {
        UniqueId id = descriptor.getUniqueId();
        for (UniqueId.Segment segment : descriptor.getUniqueId().getSegments()) {
            id = segment.getType().equals("engine") ? UniqueId.forEngine(segment.getValue()) : id.append(segment);
        }
        TestSource source = descriptor.getSource().orElse(null);
        if (source instanceof MethodSource method) {
            return new Subject(id, classNameOf(id, method), method.getMethodName());
        }
        return new Subject(
                id,
                source instanceof ClassSource type ? type.getClassName() : descriptor.getLegacyReportingName(),
                null);
    }
}
