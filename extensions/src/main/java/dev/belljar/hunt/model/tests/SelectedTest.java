package dev.belljar.hunt.model.tests;

import dev.belljar.internal.build.TestSelector;
import dev.belljar.internal.platform.PrivateNames;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;

/**
 * The smallest thing that the hunt runs: a test method with all its invocations.
 *
 * @param id JUnit's unique ID below its {@link EngineContext}
 * @param method null for a test of an engine that has no methods
 */
public record SelectedTest(
        UniqueId id, String className, @Nullable String method) {

    static SelectedTest of(TestDescriptor descriptor, EngineContext context) {
        UniqueId id = context.idOf(descriptor.getUniqueId());
        TestSource source = descriptor.getSource().orElse(null);
        return new SelectedTest(
                id,
                classNameOf(id, source, descriptor.getLegacyReportingName()),
                source instanceof MethodSource method ? method.getMethodName() : null);
    }

    /** Returns the class under which a test is known, or for one without a class the name that its engine reports. */
    public static String classNameOf(UniqueId id, @Nullable TestSource source, String reportingName) {
        if (source instanceof MethodSource method) {
            // Most tests have just an engine, a class and a method.
            return id.getSegments().size() <= 3 ? method.getClassName() : classNameOf(id, method);
        }
        return source instanceof ClassSource type ? type.getClassName() : reportingName;
    }

    /** Returns, say, {@code shop.CartTest#adds}. */
    public String name() {
        return method == null ? className : className + "#" + method;
    }

    /** Whether one execution of a class, between its {@code @BeforeAll} and {@code @AfterAll}, can hold both. */
    public boolean sharesClassWith(SelectedTest other) {
        return id.getSegments().subList(0, 2).equals(other.id.getSegments().subList(0, 2));
    }

    public boolean isOfJUnit4() {
        return engine().equals("junit-vintage");
    }

    public String engine() {
        return EngineContext.of(id).engine();
    }

    /** Returns the outermost suite without which the test cannot be run again, if there is one. */
    public Optional<String> outermostSuite() {
        boolean ofJUnit4 = id.getSegments().get(1).getType().equals(PrivateNames.RUNNER_SEGMENT);
        return EngineContext.of(id).suites().stream()
                .findFirst()
                .or(() -> Optional.of(outermostClass()).filter(runner -> ofJUnit4 && !runner.equals(className)));
    }

    /** Returns the name of the class that the engine found, which differs from the test's own if that is nested. */
    public String outermostClass() {
        return id.getSegments().get(1).getValue();
    }

    /** The ID alone tells tests apart. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof SelectedTest test && id.equals(test.id));
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    public TestSelector selector() {
        boolean inherited = id.getSegments().stream()
                        .anyMatch(segment -> segment.getType().contains(PrivateNames.IN_NESTED_CLASS_SEGMENTS))
                && ReflectionSupport.tryToLoadClass(className).toOptional().isEmpty();
        return inherited ? new TestSelector(outermostClass(), null) : new TestSelector(className, method);
    }

    public static List<List<UniqueId>> idsInBatches(List<SelectedTest> sequence) {
        return splitIntoBatches(sequence).stream()
                .map(batch -> batch.stream().map(SelectedTest::id).toList())
                .toList();
    }

    /** Splits a sequence into batches: executions of one class each, in which no test is twice. */
    public static List<List<SelectedTest>> splitIntoBatches(List<SelectedTest> sequence) {
        List<List<SelectedTest>> batches = new ArrayList<>();
        Set<SelectedTest> batch = new LinkedHashSet<>();
        for (SelectedTest test : sequence) {
            if (!batch.isEmpty()
                    && (batch.contains(test)
                            || !test.sharesClassWith(batch.iterator().next()))) {
                batches.add(List.copyOf(batch));
                batch.clear();
            }
            batch.add(test);
        }
        if (!batch.isEmpty()) {
            batches.add(List.copyOf(batch));
        }
        return batches;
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
}
