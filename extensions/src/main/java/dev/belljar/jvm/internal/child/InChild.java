package dev.belljar.jvm.internal.child;

import dev.belljar.internal.scope.Scope;
import dev.belljar.jvm.internal.JvmSpec;
import dev.belljar.jvm.internal.MethodKind;
import dev.belljar.jvm.internal.NodeIds;
import dev.belljar.jvm.internal.Side;
import dev.belljar.jvm.internal.wire.Message;
import dev.belljar.jvm.internal.wire.Message.Kind;
import dev.belljar.jvm.internal.wire.Question;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.opentest4j.AssertionFailedError;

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
        ExtensionContext context = scope.context();
        Optional<String> remark = state.awaitTurnOf(
                NodeIds.of(context.getUniqueId()), context.getDisplayName(), scope.kind() == Scope.Kind.TEST);
        wanted = remark.isPresent();
        if (wanted) {
            state.enter(scope);
            addToNote(remark.get());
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
        Optional<Timeouts.Limit> timeout = state.timeouts.of(kind, method, scope.context());
        Optional<Timeouts.Limit> forParent = timeout.filter(limit -> !Timeouts.abandonsThisThread());
        forParent.ifPresent(limit -> state.report(
                new Message(Kind.TIMEOUT, Long.toString(limit.time().toMillis()), limit.missed())));
        try {
            return kind.isTest() ? runTest(invocation, timeout) : invocation.proceed();
        } finally {
            forParent.ifPresent(limit -> state.report(new Message(Kind.TIMEOUT)));
        }
    }

    @Override
    public void invokeDynamicTest(Invocation<@Nullable Void> invocation) throws Throwable {
        if (!wanted) {
            invocation.skip();
            return;
        }
        try {
            runTest(invocation, Optional.empty());
        } catch (Throwable failure) {
            scope.recordFailure(failure);
            throw failure;
        }
    }

    private <T extends @Nullable Object> T runTest(Invocation<T> invocation, Optional<Timeouts.Limit> timeout)
            throws Throwable {
        if (state.missingExit().isEmpty()) {
            return invocation.proceed();
        }
        state.awaitExitOf(scope);
        Optional<ExitDeadline> deadline =
                timeout.map(limit -> ExitDeadline.start(limit, late -> state.reportWhileAwaiting(scope, late)));
        try {
            invocation.proceed();
        } finally {
            deadline.ifPresent(ExitDeadline::cancel);
            state.stopAwaitingExit();
        }
        throw new AssertionFailedError(state.missingExit().orElseThrow());
    }

    private void addToNote(String remarkOnName) {
        for (String label : JvmSpec.NOTE_LABELS) {
            scope.note()
                    .add(
                            label,
                            () -> Message.mapOf(state.parent.ask(Question.NOTE_ROWS))
                                    .get(label));
        }
        scope.note().add("name", () -> remarkOnName.isEmpty() ? null : remarkOnName);
    }
}
