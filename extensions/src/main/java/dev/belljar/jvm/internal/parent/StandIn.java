package dev.belljar.jvm.internal.parent;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.MethodKind;
import dev.belljar.jvm.internal.Side;
import java.lang.reflect.Method;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/**
 * Takes the place of one class or test in the build's JVM. It skips the user's methods, and throws what they have thrown in the child.
 * It waits for the child in callbacks, which no {@code @Timeout} covers, so the start of a JVM does not count against one.
 */
public final class StandIn implements Side {

    /** What JUnit carries around in the place of a test instance. It invokes no method on it, because all are skipped. */
    private record InstanceLivesInChildJvm() {}

    private final Scope scope;
    private final Host host;
    private final Goal goal;

    /** What the child has thrown and JUnit has yet to see. */
    private Optional<Throwable> pending = Optional.empty();

    private boolean readsArguments;
    private boolean hasRaised;
    private @Nullable Throwable constructorsFailure;
    private boolean left;

    public StandIn(Scope scope, Host host) {
        this.scope = scope;
        this.host = host;
        this.goal = Goal.of(scope.context());
        if (scope.kind() != Scope.Kind.DYNAMIC_TEST) {
            host.meet(goal);
            scope.onClose(this::explainOwnFailure);
        }
        if (scope.kind() == Scope.Kind.TEMPLATE) {
            // JUnit has no callback for a template's end.
            scope.onClose(this::after);
        }
    }

    @Override
    public boolean isWanted() {
        return true;
    }

    /** A constructor may need the child's environment, or may be what pollutes a JVM. So it runs only if something could miss it. */
    @Override
    @SuppressWarnings("unchecked") // JUnit treats the instance as an Object.
    public <T> T construct(Invocation<T> constructor) throws Throwable {
        TestInstanceNeed need = TestInstanceNeed.of(scope);
        if (need == TestInstanceNeed.NONE || constructorsFailure != null) {
            constructor.skip();
            return (T) new InstanceLivesInChildJvm();
        }
        try {
            return constructor.proceed();
        } catch (Exception | LinkageError | AssertionError failure) {
            if (need == TestInstanceNeed.CERTAIN) {
                throw failure;
            }
            // If it fails in the child too, the child says so.
            constructorsFailure = failure;
            return (T) new InstanceLivesInChildJvm();
        }
    }

    @Override
    public void before() {
        if (scope.kind() == Scope.Kind.CLASS) {
            host.enter(goal).ifPresent(this::raise);
        } else if (!scope.isContainer()) {
            pending = host.runTest(goal);
        }
    }

    @Override
    @SuppressWarnings({"unchecked", "NullAway"}) // Only a factory returns something, and JUnit takes a stream from any.
    public <T extends @Nullable Object> T invoke(MethodKind kind, Method method, Invocation<T> invocation) {
        invocation.skip();
        return kind == MethodKind.TEST_FACTORY
                ? (T) dynamicNodesIn(goal, failure -> pending = Optional.of(failure))
                : null;
    }

    @Override
    public void invokeDynamicTest(Invocation<@Nullable Void> invocation) {
        invocation.skip();
        host.runTest(goal).ifPresent(this::raise);
    }

    /** JUnit has found no instance or no arguments for a method that is not to run here anyway. */
    @Override
    public void handleLifecycleFailure(Throwable failure) {}

    /** Likewise. Other extensions have had their say on the test in the child, so its result bypasses them here and comes last. */
    @Override
    public void handleTestFailure(Throwable failure) throws Throwable {
        if (scope.isContainer()) {
            throw failure;
        }
    }

    @Override
    public void readingArguments() {
        readsArguments = true;
    }

    @Override
    public void after() {
        if (!left) {
            left = true;
            Optional<Throwable> later = readsArguments ? host.leaveTemplate(goal) : host.leave(goal);
            pending.ifPresent(first -> later.ifPresent(first::addSuppressed));
            pending.or(() -> later).ifPresent(this::raise);
        }
    }

    /** Returns empty likenesses of the child's dynamic nodes. Like the child's own, each is made only once the one before has run. */
    private Stream<DynamicNode> dynamicNodesIn(Goal container, Consumer<Throwable> onFailure) {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    private int index;

                    @Override
                    public boolean tryAdvance(Consumer<? super DynamicNode> action) {
                        List<ChildRun.Dynamic> next = new ArrayList<>();
                        if (index >= 0) {
                            host.findDynamic(container, index, next::add).ifPresent(onFailure);
                        }
                        index = next.isEmpty() ? -1 : index + 1;
                        next.forEach(node -> action.accept(likenessOf(node)));
                        return !next.isEmpty();
                    }
                },
                false);
    }

    private DynamicNode likenessOf(ChildRun.Dynamic node) {
        URI source = node.source().isEmpty() ? null : URI.create(node.source());
        return node.isTest()
                ? dynamicTest(node.name(), source, () -> {})
                : dynamicContainer(
                        node.name(),
                        source,
                        dynamicNodesIn(new Goal(node.id(), node.name(), goal.context()), this::raise));
    }

    /** A failure keeps its type, also a checked one. */
    @SuppressWarnings("unchecked")
    private <E extends Throwable> void raise(Throwable failure) throws E {
        hasRaised = true;
        throw (E) failure;
    }

    private void explainOwnFailure() {
        Throwable failure = scope.failure();
        if (failure == null || hasRaised || failure instanceof ExtensionConfigurationException) {
            return;
        }
        Map<String, String> rows = new HashMap<>(host.hasSpec() ? host.spec().noteRows() : Map.of());
        rows.put(
                "jvm",
                "this failed in the build's JVM, which lacks the child's environment and options.\n"
                        + "JUnit runs conditions, argument sources and other extensions in both.");
        if (constructorsFailure != null) {
            rows.put(
                    "instance",
                    "missing there, because the constructor threw " + Text.escape(constructorsFailure.toString()));
        }
        ParentsNote.of(scope.context(), scope.run(), rows)
                .attachTo(failure, scope.run().build().console());
    }
}
