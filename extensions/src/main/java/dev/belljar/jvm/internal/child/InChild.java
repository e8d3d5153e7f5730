package dev.belljar.jvm.internal.child;

import dev.belljar.internal.scope.Scope;
import dev.belljar.internal.text.Names;
import dev.belljar.internal.text.Text;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.MethodKind;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.Side;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Runs one class or test in a child JVM, once the parent has come to it. */
public final class InChild implements Side {

    private final Scope scope;
    private final ChildState state;
    private final boolean wanted;

    /** Waits for the parent's decision. */
    public InChild(Scope scope) {
        this.scope = scope;
        this.state = scope.run().build().shared(ChildState.class, () -> {
            throw new IllegalStateException("This JVM is no child");
        });
        Optional<String> reportedName =
                state.parent.awaitTurnOf(NodeIds.of(scope.context().getUniqueId()));
        wanted = reportedName.isPresent();
        if (wanted) {
            state.enter(scope);
            addToNote(reportedName.get());
        }
    }

    @Override
    public boolean isWanted() {
        return wanted;
    }

    @Override
    public <T> T construct(Invocation<T> constructor) throws Throwable {
        return constructor.proceed();
    }

    @Override
    public <T extends @Nullable Object> T invoke(MethodKind kind, Method method, Invocation<T> invocation)
            throws Throwable {
        state.enter(scope);
        Optional<Duration> timeout = Timeouts.of(kind, method, scope.context());
        timeout.ifPresent(
                limit -> state.report(new Message(Kind.TIMEOUT, Long.toString(limit.toMillis()), Names.of(method))));
        try {
            return kind.isTest() ? runTest(invocation) : invocation.proceed();
        } finally {
            timeout.ifPresent(limit -> state.report(new Message(Kind.TIMEOUT)));
        }
    }

    @Override
    public void invokeDynamicTest(Invocation<@Nullable Void> invocation) throws Throwable {
        if (!wanted) {
            invocation.skip();
            return;
        }
        try {
            runTest(invocation);
        } catch (Throwable failure) {
            scope.recordFailure(failure);
            throw failure;
        }
    }

    private <T extends @Nullable Object> T runTest(Invocation<T> invocation) throws Throwable {
        if (!state.expectsExit()) {
            return invocation.proceed();
        }
        state.announceExit();
        try {
            return invocation.proceed();
        } finally {
            state.report(new Message(Kind.MAY_NOT_EXIT));
        }
    }

    private void addToNote(String reportedName) {
        for (String label : JvmSpec.NOTE_LABELS) {
            scope.note()
                    .add(
                            label,
                            () -> Message.mapOf(state.parent.ask(Question.NOTE_ROWS))
                                    .get(label));
        }
        String name = scope.context().getDisplayName();
        if (!reportedName.isEmpty() && !reportedName.equals(name)) {
            scope.note().add("name", () -> Text.quote(name) + " in the child, which has made the arguments anew");
        }
    }
}
